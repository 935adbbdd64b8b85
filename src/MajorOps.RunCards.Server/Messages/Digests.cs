using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Messages;

/// <summary>One mail a week, at most, to each owner who has stale cards or overdue reviews.</summary>
internal static class Digests
{
    private const int MostLines = 100;

    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    public static async Task SendDigests(this Session db, Post post)
    {
        if (post.Carrier<EmailChannel>(Events.Digest, Events.CardStale, Events.ReviewOverdue) is not { } mail)
            return;
        var server = post.Wording.Server;
        var reviews = (await db.AllOpenReviews())
            .Where(review => review.DueAt < db.Now)
            .Select(review => new Entry(
                review.RunCardId,
                true,
                $"{review.Title}, used in {review.IncidentKey}, was due {Prose.Date(review.DueAt)}"
            ));
        var cards = (
            await db.All<(string Id, string Title)>(
                "SELECT id, title FROM runcards WHERE status = 'stale' ORDER BY title_key"
            )
        ).Select(card => new Entry(card.Id, false, $"{card.Title}: {server}/console/cards/{card.Id}"));
        var agencies = (
            await db.All<(string Slug, string Name)>(
                "SELECT slug, name FROM agencies WHERE is_stale AND removed_at IS NULL ORDER BY slug"
            )
        ).Select(agency => new Entry(null, false, $"{agency.Name}: {server}/{Addresses.Agency(agency.Slug)}"));

        var byOwner = new List<(string Owner, Entry Entry)>();
        foreach (var ofCard in reviews.Concat(agencies).Concat(cards).GroupBy(entry => entry.RunCardId))
            byOwner.AddRange(
                (await post.OwnersOf(ofCard.Key)).SelectMany(owner => ofCard.Select(entry => (owner, entry)))
            );
        var told = await db.All<string>(
            $"SELECT recipient FROM deliveries WHERE event = '{Events.Digest}' AND created_at > @since",
            new { since = db.Now - Week }
        );
        foreach (
            var owner in byOwner
                .Where(pair => !told.Contains(pair.Owner))
                .GroupBy(pair => pair.Owner, pair => pair.Entry)
        )
            await db.Enqueue(
                mail.Name,
                owner.Key,
                null,
                Compose(
                    [.. owner.Where(entry => !entry.IsReview)],
                    [.. owner.Where(entry => entry.IsReview)],
                    db.Now,
                    server
                )
            );
    }

    private static Message Compose(List<Entry> stale, List<Entry> overdue, DateTimeOffset now, string server)
    {
        var parts = new (string Noun, string Advice, List<Entry> Entries)[]
        {
            ("stale card", "Stale cards, to confirm or fix", stale),
            ("overdue review", "Overdue reviews", overdue),
        }
            .Where(part => part.Entries.Count > 0)
            .ToList();
        return new(
            Events.Digest,
            now,
            [],
            "Your run cards this week",
            Prose.List(parts.Select(part => Prose.Count(part.Entries.Count, part.Noun)), "and")
        )
        {
            Text = string.Join(
                "\n\n",
                parts.Select(part =>
                    $"{part.Advice}:{string.Concat(part.Entries.Take(MostLines).Select(entry => $"\n- {entry.Line}"))}{(part.Entries.Count > MostLines ? $"\n- and {part.Entries.Count - MostLines} more" : "")}"
                )
            ),
            Link = $"{server}/console/{(overdue.Count > 0 ? "reviews" : "")}",
        };
    }

    private sealed record Entry(string? RunCardId, bool IsReview, string Line);
}
