using System.Text.Json.Serialization;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Lookup;

/// <summary>Whether a match can be acted on, or is a guess that a person should check.</summary>
[JsonConverter(typeof(CamelCaseEnum<MatchConfidence>))]
internal enum MatchConfidence
{
    Weak,
    Strong,
}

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
)
{
    public MatchConfidence Confidence { get; init; }

    /// <summary>The name or the sentence that matched.</summary>
    public string? Passage { get; init; }

    /// <summary>Where the passage is, from the site's root.</summary>
    public string Address { get; init; } = "";

    public bool IsGuess() => Confidence == MatchConfidence.Weak;
}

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

/// <summary>A guide that fits a caller's words.</summary>
/// <param name="Title">The guide's title.</param>
/// <param name="Path">Its file in the repository.</param>
/// <param name="Reason">The passage that matched.</param>
/// <param name="Confidence">Strong when the guide, and no card, is clearly what was asked for.</param>
/// <param name="Address">Where the passage is, from the site's root.</param>
internal sealed record GuideMatch(string Title, string Path, string Reason, MatchConfidence Confidence, string Address);

/// <summary>An agency to choose from when nothing matches.</summary>
internal sealed record AgencyChoice(string Agency, string Title);

/// <summary>The matches for a caller's words, best first.</summary>
internal sealed record LookupAnswer(IReadOnlyList<Match> Matches)
{
    public IReadOnlyList<GuideMatch> Guides { get; init; } = [];

    /// <summary>Who to call when no match is strong, if <c>runcards.yml</c> says.</summary>
    public Match? FallbackAgency { get; init; }

    /// <summary>Empty unless there is no match.</summary>
    public IReadOnlyList<AgencyChoice> Agencies { get; init; } = [];
}
