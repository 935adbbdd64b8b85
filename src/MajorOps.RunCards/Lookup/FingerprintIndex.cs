using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Lookup;

/// <summary>Finds known failure modes in a machine's text.</summary>
/// <remarks>A fingerprint counts only whole, though case and punctuation do not matter.</remarks>
internal sealed class FingerprintIndex(List<Target> targets)
{
    private readonly ILookup<string, Fingerprint> _byFirstWord = targets
        .SelectMany(ListFingerprints)
        .ToLookup(fingerprint => fingerprint.FirstWord);

    /// <summary>Cards that the text also names come first, and then those with the longest fingerprint.</summary>
    public List<Hit> Find(string text)
    {
        var words = Tokens.Split(text);
        var paddedText = Tokens.JoinPadded(words);
        var candidates = words.Distinct().SelectMany(word => _byFirstWord[word]);

        return candidates
            .Where(fingerprint => paddedText.Contains(fingerprint.PaddedText, StringComparison.Ordinal))
            .OrderByDescending(fingerprint => NamesCard(paddedText, fingerprint.Hit.Target))
            .ThenByDescending(fingerprint => fingerprint.PaddedText.Length)
            .Select(fingerprint => fingerprint.Hit)
            .ToList();
    }

    private static bool NamesCard(string paddedText, Target target)
    {
        var paddedTitle = Tokens.JoinPadded(Tokens.Split(target.Title));
        return paddedText.Contains(paddedTitle, StringComparison.Ordinal);
    }

    private static IEnumerable<Fingerprint> ListFingerprints(Target target)
    {
        if (target.Card?.Card.Content is not Tier3Content application)
            yield break;

        foreach (var mode in application.KnownFailureModes)
        {
            foreach (var text in mode.Fingerprints)
            {
                var words = Tokens.Split(text);
                if (words.Count == 0)
                    continue;

                var hit = new Hit(target, Term.Fingerprint(text), IsExact: true) { FailureMode = mode };
                yield return new Fingerprint(words[0], Tokens.JoinPadded(words), hit);
            }
        }
    }

    /// <summary>A fingerprint's words, and the hit that they stand for.</summary>
    private sealed record Fingerprint(string FirstWord, string PaddedText, Hit Hit);
}
