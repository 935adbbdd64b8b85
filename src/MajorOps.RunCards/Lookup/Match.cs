using MajorOps.RunCards.Cards;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Lookup;

/// <summary>Which card, how hard to respond, and who to call first.</summary>
internal record Match(
    int Tier,
    string Agency,
    string? System,
    string? RunCardId,
    string Title,
    AlarmLevel AlarmLevel,
    IReadOnlyList<string> OpenWindows,
    Contact FirstContact,
    string Reason
);

/// <summary>A match for an alert.</summary>
internal sealed record AlertMatch : Match
{
    public AlertMatch(Match match, FailureMode? failureMode, string? parentId)
        : base(match)
    {
        FailureMode = failureMode;
        ParentId = parentId;
    }

    /// <summary>The known failure mode whose fingerprint the alert has.</summary>
    public FailureMode? FailureMode { get; init; }

    /// <summary>A Tier 3 card's Tier 2 card.</summary>
    public string? ParentId { get; init; }
}

/// <summary>The matches for a caller's words, best first.</summary>
internal sealed record LookupAnswer(IReadOnlyList<Match> Matches);
