using System.Globalization;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Exposure;

/// <summary>An incident's exposure in one line, such as <c>E2T5V2C(L)R(P)</c>.</summary>
/// <param name="Escalation">0 business as usual, 1 leadership aware, 2 leadership required, 3 executive.</param>
/// <param name="Teams">Teams at work; 0 when not assessed.</param>
/// <param name="Vendors">Vendors engaged.</param>
/// <param name="Confidence">How sure recovery is.</param>
/// <param name="RecoveryPath">Whether the way forward is understood.</param>
internal readonly partial record struct ExposureLine(
    int Escalation,
    int Teams,
    int Vendors,
    Confidence Confidence,
    PathState RecoveryPath
)
{
    public const int MaxEscalation = 3;
    public const int MaxCount = 9999;

    public const string Advice =
        "Write it like E2T5V2C(L)R(P), in that order: E is 0 to 3 and may be left out, "
        + "T is 1 or more, V may be left out, C is H, M or L, and R is N, P, U or B. "
        + "(~) means not assessed.";

    // One letter for each value of the enum, in its order.
    private const string ConfidenceLetters = "HM~L";
    private const string PathLetters = "NP~UB";

    public static ExposureLine NotAssessed { get; } =
        new(Escalation: 0, Teams: 0, Vendors: 0, Confidence.NotAssessed, PathState.NotAssessed);

    /// <summary>Sorts lines from mild to harsh.</summary>
    public Harshness Harshness => new(this);

    public char ConfidenceLetter => ConfidenceLetters[(int)Confidence];

    public char PathLetter => PathLetters[(int)RecoveryPath];

    public static ExposureLine Parse(string text) => TryParse(text) ?? throw new FormatException(Advice);

    /// <summary>Reads a line in any case and with any spacing; null when the text is not one.</summary>
    public static ExposureLine? TryParse(string text)
    {
        var withoutSpaces = string.Concat(text.Where(character => !char.IsWhiteSpace(character)));
        var match = NotationPattern().Match(withoutSpaces.ToUpperInvariant());
        if (!match.Success)
            return null;

        var confidenceLetter = match.Groups["confidence"].Value[0];
        var pathLetter = match.Groups["path"].Value[0];
        return new ExposureLine(
            ParseNumberOrZero(match.Groups["escalation"]),
            ParseNumberOrZero(match.Groups["teams"]),
            ParseNumberOrZero(match.Groups["vendors"]),
            (Confidence)ConfidenceLetters.IndexOf(confidenceLetter),
            (PathState)PathLetters.IndexOf(pathLetter)
        );
    }

    /// <summary>The harsher value of each field.</summary>
    public ExposureLine Merge(ExposureLine other)
    {
        return new ExposureLine(
            Math.Max(Escalation, other.Escalation),
            Math.Max(Teams, other.Teams),
            Math.Max(Vendors, other.Vendors),
            Confidence > other.Confidence ? Confidence : other.Confidence,
            RecoveryPath > other.RecoveryPath ? RecoveryPath : other.RecoveryPath
        );
    }

    public bool IsMilderInSomeField(ExposureLine than) => Merge(than) != this;

    /// <summary>The line for a reader who does not know the notation.</summary>
    public IEnumerable<string> Describe()
    {
        var phrases = new List<string>();

        var escalation = DescribeEscalation();
        if (escalation is not null)
            phrases.Add(escalation);

        phrases.Add(Teams == 0 ? "Teams not assessed" : Prose.Count(Teams, "team"));
        if (Vendors != 0)
            phrases.Add(Prose.Count(Vendors, "vendor"));

        phrases.Add(DescribeConfidence());
        phrases.Add(DescribeRecoveryPath());
        return phrases;
    }

    /// <summary>For outsiders, who are not told how many teams and vendors are at work.</summary>
    public string WithoutCounts() => FormatEscalation() + FormatOutlook();

    public override string ToString()
    {
        var teams = Teams > 0 ? $"T{Teams}" : "T(~)";
        var vendors = Vendors > 0 ? $"V{Vendors}" : "";
        return FormatEscalation() + teams + vendors + FormatOutlook();
    }

    private string FormatEscalation() => Escalation > 0 ? $"E{Escalation}" : "";

    private string FormatOutlook() => $"C({ConfidenceLetter})R({PathLetter})";

    private string? DescribeEscalation() =>
        Escalation switch
        {
            1 => "Leadership aware",
            2 => "Leadership required",
            3 => "Executive posture",
            _ => null,
        };

    private string DescribeConfidence() =>
        Confidence == Confidence.NotAssessed ? "Confidence not assessed" : $"{Confidence} confidence";

    private string DescribeRecoveryPath() =>
        RecoveryPath switch
        {
            PathState.NotAssessed => "Path not assessed",
            PathState.Partial => "Path partly known",
            _ => $"Path {RecoveryPath.ToString().ToLowerInvariant()}",
        };

    private static int ParseNumberOrZero(Group group) =>
        group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"^(E(?<escalation>[0-3]))?"
            + @"T((?<teams>[1-9][0-9]{0,3})|\(~\))"
            + @"(V(?<vendors>[0-9]{1,4}))?"
            + @"C\((?<confidence>[HM~L])\)"
            + @"R\((?<path>[NP~UB])\)\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex NotationPattern();
}
