using System.Globalization;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Documents;

/// <summary>The result of parsing one value: its standard spelling, or advice on why it has none.</summary>
/// <param name="Value">Null when the text was refused.</param>
/// <param name="Advice">What to write in place of refused text.</param>
/// <param name="Rule">The rule that refused text breaks.</param>
/// <param name="IsLiteral">The value is a number or a boolean, not text.</param>
internal sealed record ParsedValue(string? Value, string Advice, Rule Rule, bool IsLiteral = false)
{
    public static ParsedValue Of(string value) => new(value, Advice: "", Rule.WrongValue);

    public static ParsedValue Literal(string value) => new(value, Advice: "", Rule.WrongValue, IsLiteral: true);

    public static ParsedValue Number(int value) => Literal(value.ToString(CultureInfo.InvariantCulture));

    public static ParsedValue Refused(string advice, Rule? rule = null) =>
        new(Value: null, advice, rule ?? Rule.WrongValue);
}
