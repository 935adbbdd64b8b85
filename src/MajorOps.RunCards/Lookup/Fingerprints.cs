using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Lookup;

/// <summary>Finds known failure modes in a machine's text. A fingerprint counts only whole, though case and punctuation do not matter.</summary>
internal sealed class Fingerprints(List<Target> targets)
{
    private readonly ILookup<string, (string Words, Hit Hit, FailureMode Mode)> _byFirstWord = (
        from target in targets
        from mode in (target.Card?.Card.Content as Tier3Content)?.KnownFailureModes ?? []
        from fingerprint in mode.Fingerprints
        let words = Tokens.Of(fingerprint)
        where words.Count > 0
        select (
            First: words[0],
            Entry: ($" {string.Join(' ', words)} ", new Hit(target, Term.Fingerprint(fingerprint), IsExact: true), mode)
        )
    ).ToLookup(it => it.First, it => it.Entry);

    /// <summary>Of cards that share a fingerprint, one that the text also names comes first; then the longest fingerprint.</summary>
    public IEnumerable<(Hit Hit, FailureMode? Mode)> In(string text)
    {
        var words = Tokens.Of(text);
        var said = $" {string.Join(' ', words)} ";
        return words
            .Distinct()
            .SelectMany(word => _byFirstWord[word])
            .Where(entry => said.Contains(entry.Words, StringComparison.Ordinal))
            .OrderByDescending(entry =>
                said.Contains($" {string.Join(' ', Tokens.Of(entry.Hit.Target.Title))} ", StringComparison.Ordinal)
            )
            .ThenByDescending(entry => entry.Words.Length)
            .Select(entry => (entry.Hit, (FailureMode?)entry.Mode));
    }
}
