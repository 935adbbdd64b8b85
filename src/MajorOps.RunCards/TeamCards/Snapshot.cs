using System.Text.Json;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Readiness;

namespace MajorOps.RunCards.TeamCards;

/// <summary>An agency as the server knows it. Its card stands in for one that the repository no longer has.</summary>
internal sealed record SnapshotAgency(
    string Id,
    string Slug,
    DateTimeOffset? ConfirmedAt,
    AgencyCard Card,
    ReadinessScore? Readiness = null,
    IReadOnlyList<OpenReview>? OpenReviews = null
);

/// <summary>A line of a card's history.</summary>
internal sealed record CardEdit
{
    public required string RunCardId { get; init; }

    public required int Version { get; init; }

    public required string ChangedBy { get; init; }

    public required DateTimeOffset ChangedAt { get; init; }

    public string? ChangeReason { get; init; }
}

/// <summary>Everything that the site needs from the server, from one consistent read.</summary>
internal sealed record Snapshot(
    int Format,
    DateTimeOffset TakenAt,
    IReadOnlyList<SnapshotAgency> Agencies,
    IReadOnlyList<RunCard> RunCards,
    IReadOnlyList<CardEdit> Edits,
    IReadOnlyList<CardHealth>? Health = null
)
{
    /// <summary>Raised only by a change that an older tool would misread. Unknown fields are passed over.</summary>
    public const int CurrentFormat = 1;

    public const string FileName = "snapshot.json";

    /// <summary>Null after a finding.</summary>
    public static Snapshot? Read(SourceFile file, FileFindings findings)
    {
        try
        {
            // A shell's redirection may have saved it with a BOM, or as UTF-16.
            using var text = new StreamReader(file.Open());
            var json = JsonElement.Parse(text.ReadToEnd());
            if (json.GetProperty("format").GetInt32() > CurrentFormat)
                return Refuse("The snapshot is from a newer release. Upgrade runcards.");
            return json.Deserialize<Snapshot>(JsonFormat.Checked) is { } snapshot && snapshot.IsSound()
                ? snapshot
                : throw new JsonException();
        }
        // A damaged file can fail anywhere in the trial run that IsSound makes.
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return Refuse(
                "The snapshot is damaged, so no Tier 2 or 3 card can be read. Run 'runcards pull' again, or delete the file."
            );
        }

        Snapshot? Refuse(string message)
        {
            findings.Add(Rule.UnreadableSnapshot, Position.Start, message);
            return null;
        }
    }

    // Ids become file names, and the rest is used without further checks.
    private bool IsSound()
    {
        var agencies = Agencies.ToDictionary(agency => agency.Id);
        foreach (var agency in Agencies)
            agency.Card.OpenWindows(TakenAt);
        return Agencies.All(agency => SiteMap.IsSlug(agency.Card.Slug) && agency.Card.Contacts is [not null, ..])
            && Edits.All(edit => edit is not null)
            && (Health ?? []).All(health => !health.Monitors.Contains(null) && !health.DeadLinks.Contains(null))
            && RunCards.DistinctBy(card => card.Id).Count() == RunCards.Count
            && RunCards.All(card =>
                card.Id.Length == 26
                && card.Id.All(char.IsAsciiLetterOrDigit)
                && agencies.ContainsKey(card.AgencyId)
                && card.Tier == (card.Content is Tier2Content ? 2 : 3)
            );
    }
}
