namespace MajorOps.RunCards.Lookup;

/// <summary>A word without case or accents.</summary>
internal sealed class Word(string text, bool isCharacterPair = false)
{
    public string Text => text;

    /// <summary>Counts from 0 among the words of one <see cref="Tokeniser"/>, so that a list can stand for a map.</summary>
    public int Number { get; init; }

    public string Stem { get; } = Stemmer.Stem(text);

    /// <summary>It stands for a word in a script that has no spaces between words.</summary>
    public bool IsCharacterPair => isCharacterPair;

    /// <summary>It says that something is wrong, but not what.</summary>
    public bool IsFiller { get; } = WordLists.Filler.Contains(text);

    /// <summary>It may stand inside a compound without being part of it, as in "log me in".</summary>
    public bool IsGlue { get; } = WordLists.Glue.Contains(text);
}

/// <summary>What stands between a word and the one before it. A later value outranks an earlier one.</summary>
internal enum Gap
{
    /// <summary>A capital, a hyphen or an underscore: the two are written as one.</summary>
    Attached,
    Space,
    EqualsSign,
    Comma,
    FullStop,
}

/// <summary>A word at its place in a text.</summary>
internal readonly record struct Token(Word Word, Gap GapBefore, bool IsInCapitals);
