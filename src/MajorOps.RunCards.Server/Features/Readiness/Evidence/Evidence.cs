using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>All that the scores rest on. A lookup is by the agency's id unless it says otherwise.</summary>
internal sealed record Evidence
{
    /// <summary>The instant to score for.</summary>
    public required DateTimeOffset Now { get; init; }

    /// <summary>Those that are not removed.</summary>
    public required List<AgencyRow> Agencies { get; init; }

    public required ILookup<string, CardEvidence> Cards { get; init; }

    /// <summary>The ids of the agencies whose cards an incident has ever used.</summary>
    public required HashSet<string> TestedAgencyIds { get; init; }

    /// <summary>The critical and high ones that were resolved in the last year.</summary>
    public required ILookup<string, Incident> Incidents { get; init; }

    /// <summary>The ids of the incidents whose After Action is completed.</summary>
    public required HashSet<string> IncidentIdsWithAfterAction { get; init; }

    public required ILookup<string, Obligation> ActionItems { get; init; }

    public required ILookup<string, Obligation> Reviews { get; init; }

    /// <summary>By the agency that a page names, if it names one.</summary>
    public required ILookup<string, PageEvidence> PagesByAgency { get; init; }

    /// <summary>The same pages, by the key of their team's name.</summary>
    public required ILookup<string, PageEvidence> PagesByTeam { get; init; }

    /// <summary>How many queries all this took.</summary>
    public int Reads { get; init; }
}

/// <summary>A Tier 2 or 3 card that is on the site.</summary>
internal sealed record CardEvidence
{
    public required string Id { get; init; }

    public required string AgencyId { get; init; }

    public required string Title { get; init; }

    public string? ParentId { get; init; }

    public string? TeamKey { get; init; }

    /// <summary>Only a Tier 2 card's content is read, for the system that it covers.</summary>
    public string? Tier2Json { get; init; }

    public required DateTimeOffset UpdatedAt { get; init; }

    public DateTimeOffset? ConfirmedAt { get; init; }
}

/// <summary>A review or an action item.</summary>
internal sealed record Obligation
{
    public required string AgencyId { get; init; }

    public required string Title { get; init; }

    public required DateTimeOffset DueAt { get; init; }

    public DateTimeOffset? DoneAt { get; init; }
}

/// <summary>A page to a team, and when it was answered.</summary>
internal sealed record PageEvidence
{
    public required string Id { get; init; }

    public string? AgencyId { get; init; }

    public required string TeamKey { get; init; }

    public required DateTimeOffset PagedAt { get; init; }

    public DateTimeOffset? AcknowledgedAt { get; init; }

    public DateTimeOffset? ArrivedAt { get; init; }
}
