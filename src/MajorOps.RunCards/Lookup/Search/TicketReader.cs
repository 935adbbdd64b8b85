using System.Text;

namespace MajorOps.RunCards.Lookup;

/// <summary>Works out which words of a pasted ticket or alert say what is wrong.</summary>
/// <remarks>Its twin is <c>site/scripts/lookup-ticket.js</c>.</remarks>
internal static class TicketReader
{
    private const double LaterSentenceWeight = 0.7;

    /// <summary>A weight for each token, from 0 to 1.</summary>
    public static double[] Weigh(List<Token> tokens)
    {
        var offsets = new int[tokens.Count];
        var text = Join(tokens, offsets);

        var weights = new double[tokens.Count];
        Array.Fill(weights, 1);
        foreach (var rule in TicketRules.All)
        {
            foreach (var match in rule.Pattern.EnumerateMatches(text))
            {
                for (var i = 0; i < tokens.Count; i++)
                {
                    if (offsets[i] >= match.Index && offsets[i] < match.Index + match.Length)
                        weights[i] = Math.Min(weights[i], rule.Weight);
                }
            }
        }

        FavourFirstSentence(tokens, weights);
        return weights;
    }

    private static string Join(List<Token> tokens, int[] offsets)
    {
        var text = new StringBuilder();
        foreach (var (index, token) in tokens.Index())
        {
            var mark = token.GapBefore switch
            {
                Gap.FullStop => ". ",
                Gap.Comma => ", ",
                Gap.EqualsSign => "= ",
                _ => "",
            };
            text.Append(mark);
            offsets[index] = text.Length;
            text.Append(token.Word.Text).Append(' ');
        }

        return text.Append(". ").ToString();
    }

    // People say what is wrong first, and then what follows from it.
    private static void FavourFirstSentence(List<Token> tokens, double[] weights)
    {
        var hasKeyword = false;
        var isLaterSentence = false;
        foreach (var (index, token) in tokens.Index())
        {
            isLaterSentence |= hasKeyword && token.GapBefore == Gap.FullStop;
            hasKeyword |= weights[index] == 1 && !token.Word.IsFiller;
            if (isLaterSentence)
                weights[index] *= LaterSentenceWeight;
        }
    }
}
