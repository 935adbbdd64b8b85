using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>A stale card or an overdue review. <paramref name="RunCardId"/> is null for a Tier 1 card.</summary>
internal sealed record DigestEntry(string? RunCardId, bool IsReview, string Line);

/// <summary>The wording of one owner's digest.</summary>
internal static class DigestMessage
{
    private const int MaxLinesPerSection = 100;

    public static Message Compose(List<DigestEntry> entries, DateTimeOffset now, string serverUrl)
    {
        var stale = new Section(
            "stale card",
            "Stale cards, to confirm or fix",
            entries.FindAll(entry => !entry.IsReview)
        );
        var overdue = new Section("overdue review", "Overdue reviews", entries.FindAll(entry => entry.IsReview));
        List<Section> sections = [stale, overdue];
        sections.RemoveAll(section => section.Entries.Count == 0);

        var counts = sections.Select(section => Prose.Count(section.Entries.Count, section.Noun));
        var path = overdue.Entries.Count > 0 ? "console/reviews" : "console/";
        return new Message(EventTypes.Digest, now, Data: [], "Your run cards this week", Prose.List(counts, "and"))
        {
            Text = string.Join("\n\n", sections.Select(Write)),
            Link = $"{serverUrl}/{path}",
        };
    }

    private static string Write(Section section)
    {
        var lines = new List<string> { $"{section.Heading}:" };
        foreach (var entry in section.Entries.Take(MaxLinesPerSection))
            lines.Add($"- {entry.Line}");

        var leftOut = section.Entries.Count - MaxLinesPerSection;
        if (leftOut > 0)
            lines.Add($"- and {leftOut} more");
        return string.Join('\n', lines);
    }

    private sealed record Section(string Noun, string Heading, List<DigestEntry> Entries);
}
