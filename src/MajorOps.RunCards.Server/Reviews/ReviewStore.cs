using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Reviews;

/// <summary>Which reviews to list. A member sees those of their teams' cards.</summary>
internal sealed record ReviewFilter(
    ReviewStatus? Status = null,
    string? IncidentId = null,
    string? Agency = null,
    string? Member = null
);

internal static class ReviewStore
{
    private const string Select = $"""
        SELECT r.id, r.opened_at, r.due_at, r.outcome, r.note, r.closed_by, r.closed_at, l.incident_id, i.number AS incident_number, i.title AS incident_title,
          l.tier, a.slug AS agency, l.runcard_id, COALESCE(c.title, a.name) AS title, t.name AS owner_team, l.version, l.commit_id AS "commit", l.notes
        FROM {CardLinks.WithCard} JOIN reviews r ON r.link_id = l.id JOIN incidents i ON i.id = l.incident_id LEFT JOIN teams t ON t.id = c.owner_team_id
        """;

    private static readonly TimeSpan TimeToReview = TimeSpan.FromDays(7);

    extension(Session db)
    {
        public Task<Review?> FindReview(string id) =>
            db.One<Review>($"{Select} WHERE r.id = @id", new { id = id.ToUpperInvariant() });

        public async Task<Review> GetReview(string id) =>
            await db.WithChanges(await db.FindReview(id) ?? throw ProblemException.NotFound("review", id));

        public Task<List<Review>> AllOpenReviews() =>
            db.All<Review>($"{Select} WHERE r.closed_at IS NULL ORDER BY r.due_at, r.id");

        public async Task<Listing<Review>> ListReviews(ReviewFilter filter, Paging page)
        {
            var found = page.Cut(
                await db.All<Review>(
                    $"""
                    {Select} WHERE r.id > @after {filter.Status switch
                    {
                        ReviewStatus.Open => "AND r.closed_at IS NULL",
                        ReviewStatus.Closed => "AND r.closed_at IS NOT NULL",
                        _ => "",
                    }}
                      {(
                        filter.IncidentId is null ? "" : "AND l.incident_id = @IncidentId"
                    )} AND (@Agency IS NULL OR a.slug = @Agency)
                      AND (@Member IS NULL OR c.owner_team_id IN (SELECT team_id FROM team_members WHERE email = @Member))
                    ORDER BY r.id LIMIT @rows
                    """,
                    new
                    {
                        after = page.After(),
                        filter.IncidentId,
                        Agency = filter.Agency?.ToLowerInvariant(),
                        filter.Member,
                        rows = page.RowsToFetch(),
                    }
                ),
                review => review.Id
            );
            var whole = new List<Review>();
            foreach (var review in found.Items)
                whole.Add(await db.WithChanges(review));
            return found with { Items = whole };
        }

        /// <summary>Gives each card of a resolved incident its one review, unless that was a drill. Those still open follow a new time of resolution.</summary>
        public async Task OpenReviews(Incident incident)
        {
            if (incident.IsDrill)
                return;
            var due = incident.ResolvedAt!.Value + TimeToReview;
            if (
                await db.Run(
                    "UPDATE reviews SET due_at = @due WHERE closed_at IS NULL AND due_at <> @due AND link_id IN (SELECT id FROM incident_runcards WHERE incident_id = @Id)",
                    new { due, incident.Id }
                ) > 0
            )
                await db.Record("review.moved", incident.Id, null);
            foreach (
                var link in await db.All<string>(
                    "SELECT l.id FROM incident_runcards l WHERE l.incident_id = @Id AND NOT EXISTS (SELECT 1 FROM reviews r WHERE r.link_id = l.id) ORDER BY l.id",
                    new { incident.Id }
                )
            )
            {
                var id = db.NewId();
                await db.Run(
                    "INSERT INTO reviews (id, link_id, opened_at, due_at) VALUES (@id, @link, @Now, @due)",
                    new
                    {
                        id,
                        link,
                        db.Now,
                        due,
                    }
                );
                await db.Record("review.opened", id, null);
            }

            // The fix may have been merged while the incident was still on.
            await db.CloseReviewsByCommit(incident.Id);
        }

        public async Task NoteOverdueReviews() =>
            await db.RecordEach(
                "review.overdue",
                await db.All<string>(
                    "UPDATE reviews SET is_known_overdue = TRUE WHERE closed_at IS NULL AND due_at < @Now AND NOT is_known_overdue RETURNING id",
                    new { db.Now }
                )
            );

        public async Task CloseReview(Review review, ReviewOutcome outcome, string? note, string by, DateTimeOffset at)
        {
            await db.Run(
                "UPDATE reviews SET outcome = @outcome, note = @note, closed_by = @by, closed_at = @at WHERE id = @Id",
                new
                {
                    outcome = outcome.Stored(),
                    note,
                    by,
                    at,
                    review.Id,
                }
            );
            await db.Record("review.closed", review.Id, by);
            await db.Log(
                await db.GetIncident(review.IncidentId),
                by,
                TimelineEventType.Action,
                $"Review closed as {outcome.InWords()}: {review.Title}",
                note
            );
        }

        /// <summary>Closes each Tier 1 review whose card was changed by a commit that names its incident.</summary>
        public async Task CloseReviewsByCommit(string? incidentId = null)
        {
            var open = await db.All<Review>(
                $"{Select} WHERE r.closed_at IS NULL AND l.tier = 1 {(incidentId is null ? "" : "AND l.incident_id = @incidentId")}",
                new { incidentId }
            );
            foreach (var reviews in open.GroupBy(review => review.Agency))
            {
                var commits = (await db.GetAgency(reviews.Key)).ReadCard().History.Commits;
                foreach (var review in reviews)
                {
                    if (
                        commits.FirstOrDefault(commit => commit.Incidents.Split(' ').Contains(review.IncidentKey))
                        is not { } fix
                    )
                        continue;

                    // A commit from before the incident means an INC-1 of some earlier database.
                    if (
                        commits.TakeWhile(commit => commit.Id != review.Commit).Contains(fix)
                        || fix.Date >= (await db.GetIncident(review.IncidentId)).DetectedAt - Mistakes.ClockSkew
                    )
                        await db.CloseReview(
                            review,
                            ReviewOutcome.Updated,
                            $"{fix.Id[..7]} {fix.Subject}",
                            fix.Author,
                            fix.Date > review.OpenedAt ? fix.Date : review.OpenedAt
                        );
                }
            }
        }

        private async Task<Review> WithChanges(Review review)
        {
            review = review with { Overdue = review.ClosedAt is null && review.DueAt < db.Now };
            if (review.RunCardId is { } id)
            {
                var card = await db.GetCard(id);
                return card.Version == review.Version
                    ? review
                    : review with
                    {
                        Changes = FieldChange.Between(
                            (await db.GetVersion(card, review.Version!.Value)).State(),
                            card.State()
                        ),
                    };
            }

            var now = (await db.GetAgency(review.Agency)).ReadCard();
            var pinned = await db.One<string>(
                "SELECT l.pinned_card FROM incident_runcards l JOIN reviews r ON r.link_id = l.id WHERE r.id = @Id",
                new { review.Id }
            );
            return review with
            {
                Changes = pinned is null
                    ? []
                    : FieldChange.Between(ColumnTypes.FromJson<StoredCard>(pinned).Fields(), now.Fields()),
                CommitsSince = [.. AgencyVersion.Of(now.History).TakeWhile(version => version.Commit != review.Commit)],
            };
        }
    }
}
