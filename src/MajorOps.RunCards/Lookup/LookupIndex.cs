namespace MajorOps.RunCards.Lookup;

internal sealed record Hit(Target Target, Term Term, bool IsExact);

/// <summary>
/// Ranks targets by what a caller said. <c>site/scripts/lookup.js</c> is its twin, and a browser test holds the two
/// together; scores are whole numbers so that they cannot drift.
/// </summary>
internal sealed class LookupIndex
{
    private const int MostHits = 10;
    private const int MostWords = 64;

    private readonly List<Target> _targets;
    private readonly Dictionary<string, int> _agencyTargets = [];
    private readonly Dictionary<string, List<(Phrase Phrase, int Word)>> _postings = [];
    private readonly string[] _sortedWords;

    public LookupIndex(List<Target> targets)
    {
        _targets = targets;
        var order = 0;
        foreach (var (index, target) in targets.Index())
        {
            if (target.IsWholeAgency)
                _agencyTargets[target.Agency.Slug] = index;
            foreach (var term in target.Terms)
            {
                var all = Tokens.Of(term.Text);
                var words = Telling(all);
                Post(
                    new Phrase(order++, index, term, words.Count, $" {string.Join(' ', all)} ", IsJoined: false),
                    words
                );

                // "Wi-Fi" is also typed "wifi".
                if (all.Count is 2 or 3)
                    Post(
                        new Phrase(order++, index, term, 1, $" {string.Concat(all)} ", IsJoined: true),
                        [string.Concat(all)]
                    );
            }
        }
        _sortedWords = [.. _postings.Keys.Order(StringComparer.Ordinal)];
    }

    public List<Hit> Find(string query)
    {
        var said = Tokens.Of(query).Take(MostWords).ToList();
        var scores = Score(Match(said), $" {string.Join(' ', said)} ");
        var hits = new List<Hit>();
        foreach (
            var (index, score) in scores.OrderByDescending(pair => Total(pair.Key, scores)).ThenBy(pair => pair.Key)
        )
        {
            // An agency adds nothing once one of its systems is listed.
            var target = _targets[index];
            if (
                !target.IsWholeAgency
                || !hits.Exists(hit => hit.Target.Tier == 1 && hit.Target.Agency.Slug == target.Agency.Slug)
            )
                hits.Add(new Hit(target, score.Term, score.IsExact));
            if (hits.Count == MostHits)
                break;
        }
        return hits;
    }

    // Filler counts only when there is nothing else, so that an agency named "IT" can be found.
    private static List<string> Telling(List<string> words) =>
        [
            .. (
                words.TrueForAll(Tokens.Filler.Contains) ? words : words.Where(word => !Tokens.Filler.Contains(word))
            ).Distinct(),
        ];

    private void Post(Phrase phrase, List<string> words)
    {
        foreach (var (position, word) in words.Index())
        {
            if (!_postings.TryGetValue(word, out var list))
                _postings[word] = list = [];
            list.Add((phrase, position));
        }
    }

    private Dictionary<Phrase, List<WordMatch>> Match(List<string> said)
    {
        var matches = new Dictionary<Phrase, List<WordMatch>>(ReferenceEqualityComparer.Instance);
        void Add(string known, int saidAt, int likeness)
        {
            foreach (var (phrase, word) in _postings[known])
            {
                // Run together, "pay roll" is a word; but "payment" is no start of "paymentgateway".
                if (phrase.IsJoined && likeness < Tokens.Exact && known.Length - said[saidAt].Length > 1)
                    continue;
                if (!matches.TryGetValue(phrase, out var list))
                    matches[phrase] = list = [];
                list.Add(new(word, saidAt, likeness));
            }
        }

        var telling = Telling(said);
        foreach (var typed in telling)
        {
            var at = said.IndexOf(typed);
            var isFiller = Tokens.Filler.Contains(typed);

            // In a sentence, a short word is more likely a name than a slip: "Sam" is not "spam".
            var mayBeTypo = !isFiller && !_postings.ContainsKey(typed) && (typed.Length > 3 || telling.Count == 1);

            // A lone word may still be being typed; in a sentence, a short one is just a short word.
            var shortestPrefix =
                said.Count == 1 ? 1
                : isFiller ? int.MaxValue
                : at == said.Count - 1 ? 3
                : 4;
            foreach (var known in mayBeTypo ? _sortedWords : StartingWith(Tokens.Stem(typed)))
            {
                if (Tokens.Likeness(typed, known, mayBeTypo, shortestPrefix) is > 0 and var likeness)
                    Add(known, at, likeness);
            }
        }
        for (var at = 0; at + 1 < said.Count; at++)
        {
            if (said[at] + said[at + 1] is var joined && _postings.ContainsKey(joined))
            {
                foreach (var part in new[] { said[at], said[at + 1] }.Where(telling.Contains))
                    Add(joined, said.IndexOf(part), Tokens.Exact);
            }
        }
        return matches;
    }

    private IEnumerable<string> StartingWith(string stem)
    {
        var at = Array.BinarySearch(_sortedWords, stem, StringComparer.Ordinal);
        return new ArraySegment<string>(_sortedWords)[(at < 0 ? ~at : at)..]
            .TakeWhile(word => word.StartsWith(stem, StringComparison.Ordinal));
    }

    // Each word said counts once for a target, through the phrase that it fits best and that is most complete.
    private static Dictionary<int, TargetScore> Score(Dictionary<Phrase, List<WordMatch>> matches, string sentence)
    {
        var scores = new Dictionary<int, TargetScore>();
        foreach (var (phrase, words) in matches.OrderBy(pair => pair.Key.Order))
        {
            if (!scores.TryGetValue(phrase.Target, out var score))
                scores[phrase.Target] = score = new TargetScore(phrase.Term);
            var covered = Math.Min(
                words.DistinctBy(word => word.Word).Count(),
                words.DistinctBy(word => word.SaidAt).Count()
            );
            var verbatim = sentence.Contains(phrase.Sentence, StringComparison.Ordinal) ? 10 : 0;
            var fit = phrase.Term.Weight * (40 + 60 * covered / phrase.Length + verbatim);
            foreach (var word in words)
                score.ByWord[word.SaidAt] = Math.Max(score.ByWord.GetValueOrDefault(word.SaidAt), fit * word.Likeness);

            var likeness = words.Max(word => word.Likeness);
            if (fit * likeness * covered > score.Best)
                (score.Best, score.Term, score.IsExact) = (
                    fit * likeness * covered,
                    phrase.Term,
                    likeness == Tokens.Exact
                );
        }
        return scores;
    }

    // In "finance payroll", the agency's word counts half for each of its own cards.
    private int Total(int index, Dictionary<int, TargetScore> scores)
    {
        var own = scores[index].ByWord;
        var agency = scores.GetValueOrDefault(_agencyTargets.GetValueOrDefault(_targets[index].Agency.Slug, -1));
        return own.Values.Sum()
            + (agency?.ByWord.Where(word => !own.ContainsKey(word.Key)).Sum(word => word.Value / 2) ?? 0);
    }

    private sealed record Phrase(int Order, int Target, Term Term, int Length, string Sentence, bool IsJoined);

    private sealed record WordMatch(int Word, int SaidAt, int Likeness);

    private sealed class TargetScore(Term term)
    {
        public Dictionary<int, int> ByWord { get; } = [];

        public Term Term { get; set; } = term;

        public int Best { get; set; }

        public bool IsExact { get; set; }
    }
}
