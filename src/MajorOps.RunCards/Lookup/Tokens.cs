using System.Text;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Lookup;

/// <summary>Cuts what a caller says into words. <c>site/scripts/lookup.js</c> does the same.</summary>
internal static class Tokens
{
    private const string FillerWords = """
        a about again all am an and any anyone anything app application applications apps
        are arent as at bad be been being but by broke broken can cannot cant could
        crashed degraded did didnt do does doesnt dont down error errors everyone
        everything fail failed failing fails for from get getting going gone got had has
        have having hello help hi how i if im in into is isnt issue issues it its just
        keep keeps like looks may me might my need no nobody not nothing now of off on one
        or our out outage please problem problems really reporting responding right say
        says seem seems service services slow so some someone something still stopped
        system systems that the their them there theres they thing think this to today too
        trouble unable unavailable up urgent us very was we were what whats when why will
        with wont work working works wrong you
        """;

    /// <summary>Words that say that something is wrong, but not what.</summary>
    /// <remarks>The site's search is given this same list.</remarks>
    public static IReadOnlySet<string> Filler { get; } =
        FillerWords.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToHashSet();

    /// <summary>The words of a text, without case, accents or punctuation.</summary>
    public static List<string> Split(string text)
    {
        var words = new List<string>();
        var word = new StringBuilder();

        foreach (var character in TextNormaliser.FoldCaseAndAccents(text))
        {
            // An apostrophe does not end a word: "can't" becomes "cant".
            if (character is '\'' or '’')
                continue;

            if (IsChineseOrJapanese(character))
            {
                // These languages put no space between words, so each character counts as one.
                EndWord(word, words);
                words.Add(character.ToString());
            }
            else if (char.IsLetterOrDigit(character))
            {
                word.Append(character);
            }
            else
            {
                EndWord(word, words);
            }
        }

        EndWord(word, words);
        return words;
    }

    /// <summary>The distinct words that are worth searching for.</summary>
    /// <remarks>Filler counts only when there is nothing else, so that an agency named "IT" can be found.</remarks>
    public static List<string> SelectKeywords(List<string> words)
    {
        var isAllFiller = words.TrueForAll(Filler.Contains);
        var keywords = isAllFiller ? words : words.Where(word => !Filler.Contains(word));
        return keywords.Distinct().ToList();
    }

    /// <summary>Puts a space around every word, so that a substring search finds only whole words.</summary>
    public static string JoinPadded(List<string> words) => $" {string.Join(' ', words)} ";

    private static void EndWord(StringBuilder word, List<string> words)
    {
        if (word.Length > 0)
            words.Add(word.ToString());

        word.Clear();
    }

    private static bool IsChineseOrJapanese(char character)
    {
        var isKana = character is >= '\u3041' and <= '\u30FF';
        var isIdeograph = character is >= '\u3400' and <= '\u9FFF';
        return isKana || isIdeograph;
    }
}
