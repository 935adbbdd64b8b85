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
    /// <summary>Raised only by a change that an older tool would misread. Unknown fields are ignored.</summary>
    public const int CurrentFormat = 1;

    public const string FileName = "snapshot.json";

    private const int CardIdLength = 26;

    private const string NewerFormatMessage = "The snapshot is from a newer release. Upgrade runcards.";

    private const string DamagedMessage =
        "The snapshot is damaged, so no Tier 2 or 3 card can be read. "
        + "Run 'runcards pull' again, or delete the file.";

    /// <summary>Reads a snapshot file; null after a finding.</summary>
    public static Snapshot? Read(SourceFile file, FileFindings findings)
    {
        try
        {
            // A shell's redirection may have saved it with a BOM, or as UTF-16.
            using var reader = new StreamReader(file.Open());
            var json = JsonElement.Parse(reader.ReadToEnd());

            var format = json.GetProperty("format").GetInt32();
            if (format > CurrentFormat)
                return Refuse(findings, NewerFormatMessage);

            var snapshot = json.Deserialize<Snapshot>(JsonFormat.Strict);
            if (snapshot is null || !snapshot.IsValid())
                return Refuse(findings, DamagedMessage);

            return snapshot;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A damaged file can fail in any way while IsValid tries its content out.
            return Refuse(findings, DamagedMessage);
        }
    }

    private static Snapshot? Refuse(FileFindings findings, string message)
    {
        findings.Add(Rule.UnreadableSnapshot, Position.Start, message);
        return null;
    }

    // Ids become file names, and the rest is used without further checks.
    private bool IsValid()
    {
        // These throw on a repeated agency id, and on a time zone or window that cannot be read.
        var agenciesById = Agencies.ToDictionary(agency => agency.Id);
        foreach (var agency in Agencies)
            agency.Card.OpenWindows(TakenAt);

        var cardIdsAreUnique = RunCards.DistinctBy(card => card.Id).Count() == RunCards.Count;
        return cardIdsAreUnique
            && Agencies.All(IsValidAgency)
            && RunCards.All(card => IsValidCard(card, agenciesById))
            && Edits.All(edit => edit is not null)
            && (Health ?? []).All(IsValidHealth);
    }

    private static bool IsValidAgency(SnapshotAgency agency)
    {
        var contacts = agency.Card.Contacts;
        var hasFirstContact = contacts.Count > 0 && contacts[0] is not null;
        return hasFirstContact && SiteMap.IsSlug(agency.Card.Slug);
    }

    private static bool IsValidCard(RunCard card, Dictionary<string, SnapshotAgency> agenciesById)
    {
        var hasValidId = card.Id.Length == CardIdLength && card.Id.All(char.IsAsciiLetterOrDigit);
        var tierOfContent = card.Content is Tier2Content ? 2 : 3;
        return hasValidId && agenciesById.ContainsKey(card.AgencyId) && card.Tier == tierOfContent;
    }

    private static bool IsValidHealth(CardHealth health) =>
        !health.Monitors.Contains(null) && !health.DeadLinks.Contains(null);
}
