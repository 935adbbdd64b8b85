namespace MajorOps.RunCards.Findings;

/// <summary>A kind of finding. Codes are a public contract: never reuse or renumber one.</summary>
/// <param name="Code">RC and four digits.</param>
/// <param name="Severity">The default, which <c>runcards.yml</c> can change.</param>
/// <param name="Summary">What is wrong, in one line.</param>
/// <param name="IsFatal">The file cannot be used, so the rule cannot be turned down.</param>
internal sealed record Rule(string Code, Severity Severity, string Summary, bool IsFatal)
{
    // Declared first, because each rule below adds itself as it is created.
    private static readonly List<Rule> Registered = [];

    public static readonly Rule UnreadableFile = Fatal("RC1001", "The file cannot be read as text");
    public static readonly Rule NoFrontMatter = Fatal("RC1002", "The front matter is missing or not closed");
    public static readonly Rule UnreadableYaml = Fatal("RC1003", "The YAML or JSON cannot be read");
    public static readonly Rule DuplicateKey = Fatal("RC1004", "A key is given twice");
    public static readonly Rule UnknownKey = Error("RC1005", "A key is not known");
    public static readonly Rule MissingValue = Fatal("RC1006", "A needed value is missing");
    public static readonly Rule WrongValue = Fatal("RC1007", "A value is wrong or ambiguous");
    public static readonly Rule TooLarge = Fatal("RC1008", "The file is past a limit");
    public static readonly Rule MergeConflict = Fatal("RC1009", "A merge conflict was left in the file");
    public static readonly Rule WrongSlug = Fatal("RC1010", "The file name or slug is wrong");
    public static readonly Rule DuplicateSlug = Fatal("RC1011", "Two files have the same address");
    public static readonly Rule DuplicateSystem = Error("RC1012", "A system is listed twice");
    public static readonly Rule UnknownAgency = Error("RC1013", "A mutual-aid or fallback agency is not known");
    public static readonly Rule UnknownSystem = Error("RC1014", "A window names a system that the card lacks");
    public static readonly Rule UnknownTimeZone = Fatal("RC1015", "The time zone is not known");
    public static readonly Rule ImpossibleDate = Fatal("RC1016", "A date cannot exist");
    public static readonly Rule BrokenLink = Error("RC1017", "A link leads nowhere");
    public static readonly Rule BrokenAnchor = Error("RC1018", "A link names a heading that is not there");
    public static readonly Rule MissingImage = Error("RC1019", "An image is missing");
    public static readonly Rule UnreadableSnapshot = Error(
        "RC1020",
        "The snapshot of Tier 2 and 3 cards cannot be read"
    );

    public static readonly Rule Stale = Warning("RC2001", "The card is stale");
    public static readonly Rule OneContact = Warning("RC2002", "The card has one contact only");
    public static readonly Rule OneSidedAid = Warning("RC2003", "Mutual aid is one-sided");
    public static readonly Rule SharedAlias = Warning("RC2004", "Two agencies claim the same alias or system");
    public static readonly Rule Placeholder = Warning("RC2005", "A contact holds placeholder text");
    public static readonly Rule ExpiredWindow = Warning("RC2006", "A window has ended for good");
    public static readonly Rule FutureReview = Warning("RC2007", "The review date is in the future");
    public static readonly Rule HistoryUnknown = Warning("RC2008", "The git history is not known");
    public static readonly Rule LegacyEncoding = Warning("RC2009", "The file was read as Windows-1252");
    public static readonly Rule UnsafeContent = Warning(
        "RC2010",
        "Content that could run or load something was left out"
    );
    public static readonly Rule RemoteImage = Warning("RC2011", "An image is on another host");
    public static readonly Rule CutByComment = Warning("RC2012", "A # cuts a value short");
    public static readonly Rule FileNotRead = Warning("RC2013", "A file among the cards is not read");
    public static readonly Rule CannotDial = Warning("RC2014", "A phone number cannot be dialled");
    public static readonly Rule SecretInFile = Warning("RC2015", "A secret is written in the file");
    public static readonly Rule MalformedTemplate = Warning(
        "RC2016",
        "A template does not give well-formed JSON or XML"
    );

    public static IReadOnlyList<Rule> All => Registered;

    private static Rule Fatal(string code, string summary) => Register(code, Severity.Error, summary, isFatal: true);

    private static Rule Error(string code, string summary) => Register(code, Severity.Error, summary, isFatal: false);

    private static Rule Warning(string code, string summary) =>
        Register(code, Severity.Warning, summary, isFatal: false);

    private static Rule Register(string code, Severity severity, string summary, bool isFatal)
    {
        var rule = new Rule(code, severity, summary, isFatal);
        Registered.Add(rule);
        return rule;
    }
}
