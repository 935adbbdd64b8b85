using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Lookup;

/// <summary>A name or a sentence that a card can be found by.</summary>
internal sealed record Passage(PassageKind Kind, string Text)
{
    private const int MaxExcerptLength = 200;

    /// <summary>The level that a trigger calls for.</summary>
    public AlarmLevel? Level { get; init; }

    /// <summary>The text, cut if it is too long to show.</summary>
    public string Excerpt
    {
        get
        {
            if (Text.Length <= MaxExcerptLength)
                return Text;

            var splitsCharacter = char.IsHighSurrogate(Text[MaxExcerptLength - 1]);
            var length = splitsCharacter ? MaxExcerptLength - 1 : MaxExcerptLength;
            return Text[..length] + "…";
        }
    }
}
