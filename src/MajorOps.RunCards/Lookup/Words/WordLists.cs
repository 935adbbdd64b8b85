namespace MajorOps.RunCards.Lookup;

/// <summary>The lists in <c>language/</c>. Each file says what it is for. The site's search gets the same.</summary>
internal static class WordLists
{
    private static readonly EmbeddedFolder Folder = new(typeof(WordLists).Assembly, "language/");

    // These two need the stemmer, which needs the irregular forms. The second is large, and most lookups do without.
    private static readonly Lazy<HashSet<string>> LazyVagueStems = new(() => ReadStems("vague.txt"));
    private static readonly Lazy<HashSet<string>> LazyEnglishStems = new(() => ReadStems("english.txt"));

    public static HashSet<string> Filler { get; } = [.. ReadWords("filler.txt")];

    public static HashSet<string> Glue { get; } = [.. ReadWords("glue.txt")];

    /// <summary>The stem of each word that the stemmer's rules would get wrong.</summary>
    public static Dictionary<string, string> IrregularForms { get; } = ReadIrregularForms();

    public static HashSet<string> VagueStems => LazyVagueStems.Value;

    public static HashSet<string> EnglishStems => LazyEnglishStems.Value;

    /// <summary>A file's comments, without their marks.</summary>
    public static IEnumerable<string> ReadComments(string fileName) =>
        ReadAllLines(fileName).Where(line => line[0] == '#').Select(line => line[1..]);

    /// <summary>A file's lines, without its comments and blank lines.</summary>
    public static IEnumerable<string> ReadLines(string fileName) =>
        ReadAllLines(fileName).Where(line => line[0] != '#');

    public static IEnumerable<string> ReadWords(string fileName) =>
        ReadLines(fileName).SelectMany(line => line.Split(' '));

    private static string[] ReadAllLines(string fileName) =>
        Folder.Text(fileName).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static HashSet<string> ReadStems(string fileName) => [.. ReadWords(fileName).Select(Stemmer.Stem)];

    private static Dictionary<string, string> ReadIrregularForms()
    {
        var stemsByForm = new Dictionary<string, string>();
        foreach (var entry in ReadWords("irregular.txt"))
        {
            var forms = entry.Split('/');
            foreach (var form in forms)
                stemsByForm[form] = forms[0];
        }

        return stemsByForm;
    }
}
