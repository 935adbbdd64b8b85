namespace MajorOps.RunCards.Lookup;

/// <summary>A term as the index holds it.</summary>
/// <param name="Order">Its place among all phrases, which breaks ties.</param>
/// <param name="TargetIndex">The target that it belongs to.</param>
/// <param name="Term">The term that it was made from.</param>
/// <param name="KeywordCount">How many words it is indexed under.</param>
/// <param name="PaddedText">All its words, as <see cref="Tokens.JoinPadded"/> writes them.</param>
/// <param name="IsJoined">Whether it is the term's words run together, such as "wifi".</param>
internal sealed record Phrase(
    int Order,
    int TargetIndex,
    Term Term,
    int KeywordCount,
    string PaddedText,
    bool IsJoined
);

/// <summary>A word of a phrase that a word of the query may mean.</summary>
/// <param name="PhrasePosition">Which of the phrase's keywords.</param>
/// <param name="QueryPosition">Which of the query's words.</param>
/// <param name="Likeness">How sure it is, from <see cref="WordLikeness.Measure"/>.</param>
internal sealed record WordMatch(int PhrasePosition, int QueryPosition, int Likeness);
