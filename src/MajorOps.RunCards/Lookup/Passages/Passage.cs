using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Lookup;

/// <summary>A name or a sentence that a card can be found by.</summary>
/// <param name="Kind">The part of the card that it is in.</param>
/// <param name="Text">Mostly a slice of the card's body, so that the index does not hold every card twice.</param>
internal sealed record Passage(PassageKind Kind, ReadOnlyMemory<char> Text)
{
    private const int MaxExcerptLength = 200;

    public Passage(PassageKind kind, string text)
        : this(kind, text.AsMemory()) { }

    /// <summary>The level that a trigger calls for.</summary>
    public AlarmLevel? Level { get; init; }

    /// <summary>The text, cut if it is too long to show.</summary>
    public ReadOnlySpan<char> Excerpt
    {
        get
        {
            var text = Text.Span;
            if (text.Length <= MaxExcerptLength)
                return text;

            var splitsCharacter = char.IsHighSurrogate(text[MaxExcerptLength - 1]);
            var length = splitsCharacter ? MaxExcerptLength - 1 : MaxExcerptLength;
            return $"{text[..length]}…";
        }
    }
}
