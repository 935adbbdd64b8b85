using System.Globalization;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Exposure;

// Both run from mild to harsh. An unassessed field outranks a reassuring one: silence must not read as confidence.
[JsonConverter(typeof(NamedEnum<Confidence>))]
internal enum Confidence
{
    High,
    Medium,
    NotAssessed,
    Low,
}

[JsonConverter(typeof(NamedEnum<PathState>))]
internal enum PathState
{
    Known,
    Partial,
    NotAssessed,
    Unknown,
    Blocked,
}

/// <summary>An incident's exposure in one line, such as <c>E2T5V2C(L)R(P)</c>. Lines sort from mild to harsh.</summary>
/// <param name="Escalation">0 business as usual, 1 leadership aware, 2 leadership required, 3 executive.</param>
/// <param name="Teams">Teams at work; 0 when not assessed.</param>
/// <param name="Vendors">Vendors engaged.</param>
/// <param name="Confidence">Of recovery.</param>
/// <param name="RecoveryPath">Whether the way forward is understood.</param>
internal readonly partial record struct ExposureLine(
    int Escalation,
    int Teams,
    int Vendors,
    Confidence Confidence,
    PathState RecoveryPath
)
{
    public const int MostEscalation = 3;
    public const int MostCount = 9999;

    public const string Advice =
        "Write it like E2T5V2C(L)R(P), in that order: E is 0 to 3 and may be left out, T is 1 or more, V may be left out, C is H, M or L, and R is N, P, U or B. (~) means not assessed.";

    private const string ConfidenceLetters = "HM~L";
    private const string PathLetters = "NP~UB";

    public static ExposureLine NotAssessed { get; } = new(0, 0, 0, Confidence.NotAssessed, PathState.NotAssessed);

    /// <summary>What leaders act on first counts first. A line that is harsher in every field always sorts later.</summary>
    public (int, Confidence, PathState, int, int) Harshness => (Escalation, Confidence, RecoveryPath, Teams, Vendors);

    public char ConfidenceLetter => ConfidenceLetters[(int)Confidence];

    public char PathLetter => PathLetters[(int)RecoveryPath];

    public static ExposureLine Parse(string text) => TryParse(text) ?? throw new FormatException(Advice);

    public static ExposureLine? TryParse(string text)
    {
        if (
            Notation().Match(string.Concat(text.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant())
            is not { Success: true, Groups: var field }
        )
            return null;
        return new(
            Number("e"),
            Number("t"),
            Number("v"),
            (Confidence)ConfidenceLetters.IndexOf(field["c"].Value[0]),
            (PathState)PathLetters.IndexOf(field["r"].Value[0])
        );

        int Number(string name) =>
            field[name].Success ? int.Parse(field[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>The harsher value of each field.</summary>
    public ExposureLine Merge(ExposureLine other) =>
        new(
            Math.Max(Escalation, other.Escalation),
            Math.Max(Teams, other.Teams),
            Math.Max(Vendors, other.Vendors),
            Confidence > other.Confidence ? Confidence : other.Confidence,
            RecoveryPath > other.RecoveryPath ? RecoveryPath : other.RecoveryPath
        );

    public bool IsMilderInSomeField(ExposureLine than) => Merge(than) != this;

    /// <summary>The line for a reader who does not know the notation.</summary>
    public IEnumerable<string> InWords() =>
        new[]
        {
            Escalation switch
            {
                1 => "Leadership aware",
                2 => "Leadership required",
                3 => "Executive posture",
                _ => null,
            },
            Teams == 0 ? "Teams not assessed" : Text.Prose.Count(Teams, "team"),
            Vendors == 0 ? null : Text.Prose.Count(Vendors, "vendor"),
            Confidence == Confidence.NotAssessed ? "Confidence not assessed" : $"{Confidence} confidence",
            RecoveryPath switch
            {
                PathState.NotAssessed => "Path not assessed",
                PathState.Partial => "Path partly known",
                var path => $"Path {path.ToString().ToLowerInvariant()}",
            },
        }.OfType<string>();

    /// <summary>For outsiders, who are not told how many teams and vendors are at work.</summary>
    public string WithoutCounts() => (this with { Teams = 0, Vendors = 0 }).ToString().Replace("T(~)", "");

    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{(Escalation > 0 ? $"E{Escalation}" : "")}T{(Teams > 0 ? $"{Teams}" : "(~)")}{(Vendors > 0 ? $"V{Vendors}" : "")}C({ConfidenceLetter})R({PathLetter})"
        );

    [GeneratedRegex(
        @"^(E(?<e>[0-3]))?T((?<t>[1-9][0-9]{0,3})|\(~\))(V(?<v>[0-9]{1,4}))?C\((?<c>[HM~L])\)R\((?<r>[NP~UB])\)\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Notation();
}
