using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Lookup;

/// <summary>Finds known failure modes in a machine's text.</summary>
/// <remarks>A fingerprint counts only whole, though case and punctuation do not matter.</remarks>
internal sealed class FingerprintIndex(IEnumerable<CardTarget> targets)
{
    private readonly ILookup<string, Fingerprint> _byFirstWord = targets
        .SelectMany(ListFingerprints)
        .ToLookup(fingerprint => fingerprint.FirstWord);

    /// <summary>Cards that the text also names come first, and then those with the longest fingerprint.</summary>
    public List<Hit> Find(string text)
    {
        var words = Split(text);
        var paddedText = JoinPadded(words);
        var candidates = words.Distinct().SelectMany(word => _byFirstWord[word]);

        var found = candidates
            .Where(fingerprint => paddedText.Contains(fingerprint.PaddedText, StringComparison.Ordinal))
            .ToList();

        return found
            .OrderByDescending(fingerprint => NamesCard(paddedText, fingerprint.Hit.Target))
            .ThenByDescending(fingerprint => fingerprint.PaddedText.Length)
            .Select(fingerprint => fingerprint.Hit with { IsStrong = IsSure(fingerprint, found, paddedText) })
            .ToList();
    }

    // "DiskFull" may be on many cards. It is sure of one only if the text names that card too.
    private static bool IsSure(Fingerprint fingerprint, List<Fingerprint> found, string paddedText)
    {
        var target = fingerprint.Hit.Target;
        var isShared = found.Exists(other => other.PaddedText == fingerprint.PaddedText && other.Hit.Target != target);
        return !isShared || NamesCard(paddedText, target);
    }

    private static bool NamesCard(string paddedText, Target target) =>
        paddedText.Contains(JoinPadded(Split(target.Title)), StringComparison.Ordinal);

    private static IEnumerable<Fingerprint> ListFingerprints(CardTarget target)
    {
        if (target.Card?.Card.Content is not Tier3Content application)
            yield break;

        foreach (var mode in application.KnownFailureModes)
        {
            foreach (var text in mode.Fingerprints)
            {
                var words = Split(text);
                if (words.Count == 0)
                    continue;

                var passage = new Passage(PassageKind.Fingerprint, text);
                var hit = new Hit(target, passage, Evidence.Exact, IsStrong: true) { FailureMode = mode };
                yield return new Fingerprint(words[0], JoinPadded(words), hit);
            }
        }
    }

    // In lower case, so that "DiskFull" stays one word, and is not found in "DiskFullSoon".
    private static List<string> Split(string text) =>
        [.. new Tokeniser().Split(text.ToLowerInvariant()).Select(token => token.Word.Text)];

    /// <summary>Puts a space around every word, so that a substring search finds only whole words.</summary>
    private static string JoinPadded(List<string> words) => $" {string.Join(' ', words)} ";

    /// <summary>A fingerprint's words, and the hit that they stand for.</summary>
    private sealed record Fingerprint(string FirstWord, string PaddedText, Hit Hit);
}
