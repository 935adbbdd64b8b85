using MajorOps.RunCards.Cards;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Lookup;

/// <summary>A target that was found, and the passage that it was found by.</summary>
internal sealed record Hit(Target Target, Passage Passage, Evidence Evidence, bool IsStrong)
{
    // Enough of a passage to find it in its page.
    private const int PlaceLength = 80;

    /// <summary>Set when the query says nearly all that one of the card's triggers says.</summary>
    public AlarmLevel? TriggeredLevel { get; init; }

    /// <summary>Set when an alert's text has the fingerprint of one of the card's failure modes.</summary>
    public FailureMode? FailureMode { get; init; }

    public MatchConfidence Confidence => IsStrong ? MatchConfidence.Strong : MatchConfidence.Weak;

    public string Reason
    {
        get
        {
            var verb = Evidence switch
            {
                Evidence.Exact => "matches",
                Evidence.Close => "close to",
                _ => "related to",
            };
            return $"{verb} the {Passage.Kind.Name} \"{Passage.Excerpt}\"";
        }
    }

    /// <summary>The target's page, with the system to choose and the passage to go to.</summary>
    /// <remarks><c>site/scripts/results.js</c> makes the same address, and <c>place.js</c> follows it.</remarks>
    public string Address
    {
        get
        {
            var parameters = new List<string>();
            if (Target is CardTarget { Tier: 1, System: { } system })
                parameters.Add($"system={Uri.EscapeDataString(system.Name)}");

            if (Passage.Kind.IsBelowTop)
            {
                var name = TriggeredLevel is null ? "find" : "trigger";
                var place = string.Concat(Passage.Excerpt.ToString().EnumerateRunes().Take(PlaceLength));
                parameters.Add($"{name}={Uri.EscapeDataString(place)}");
            }

            var page = Urls.EscapePath(Target.Address);
            return parameters.Count == 0 ? page : $"{page}#{string.Join('&', parameters)}";
        }
    }
}
