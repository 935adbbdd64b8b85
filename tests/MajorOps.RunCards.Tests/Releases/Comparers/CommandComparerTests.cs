namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>The command comparer finds each change that breaks a script, and passes additions.</summary>
public sealed class CommandComparerTests
{
    private const string Help = """
        Description:
          Check the cards.

        Usage:
          runcards check <NAME> [<FILE>...] [command] [options]

        Arguments:
          <NAME>  The card.
          <FILE>  The files. [default: .]

        Options:
          --base <REF> (REQUIRED)     The branch.
          --format <text|json|sarif>  How to write it. [default: text]
          --out <DIR>                 Where to write it. Default: _site. It is emptied first.
          --team <TEAM>               A team. May be repeated.
          -s, --strict                Fail on warnings.

        Commands:
          list, ls     List them.
          show <SLUG>  Print one.
        """;

    [Theory]
    [InlineData("show <SLUG>", "print <SLUG>", "check show: lost")]
    [InlineData("list, ls", "list", "check ls: lost")]
    [InlineData("\n  <FILE>  The files. [default: .]", "", "check <FILE>: lost")]
    [InlineData("[<FILE>...]", "<FILE>...", "check <FILE>: newly required")]
    [InlineData("[<FILE>...]", "[<FILE>]", "check <FILE>: no longer takes many")]
    [InlineData("[default: .]", "[default: cards]", "check <FILE>: the default was '.', is 'cards'")]
    [InlineData("--out", "--output", "check --out: lost")]
    [InlineData("-s, --strict", "--strict", "check -s: lost")]
    [InlineData("--out <DIR>", "--out", "check --out: no longer takes a value")]
    [InlineData("--strict", "--strict <LEVEL>", "check --strict: now takes a value")]
    [InlineData("<DIR>", "<DIR> (REQUIRED)", "check --out: newly required")]
    [InlineData("Options:", "Options:\n  --db <DB> (REQUIRED)  The database.", "check --db: newly required")]
    [InlineData("text|json|sarif", "text|json", "check --format: lost the choice 'sarif'")]
    [InlineData("<TEAM>", "<red|blue>", "check --team: now takes only some values")]
    [InlineData("[default: text]", "[default: json]", "check --format: the default was 'text', is 'json'")]
    [InlineData("_site", "public", "check --out: the default was '_site', is 'public'")]
    [InlineData(" May be repeated.", "", "check --team: no longer takes many")]
    public void A_change_that_breaks_scripts_is_found(string old, string replacement, string expected) =>
        Assert.Contains(expected, Compare(Help.With(old, replacement)));

    [Theory]
    [InlineData("Commands:", "Commands:\n  export  Write them out.")]
    [InlineData("Options:", "Options:\n  --db <DB>  The database.")]
    [InlineData("--out", "-o, --out")]
    [InlineData("text|json|sarif", "text|csv|json|sarif")]
    [InlineData(" (REQUIRED)", "")]
    [InlineData("<DIR>", "<FOLDER>")]
    [InlineData("It is emptied first.", "Old files there are removed.")]
    public void An_addition_passes(string old, string replacement) =>
        Assert.Empty(Compare(Help.With(old, replacement)));

    [Fact]
    public void A_new_argument_must_be_optional()
    {
        var listed = Help.With("[default: .]", "[default: .]\n  <TIER>  The tier.");

        Assert.Empty(Compare(listed.With("[command]", "[<TIER>] [command]")));
        Assert.Equal(["check <TIER>: newly required"], Compare(listed.With("[command]", "<TIER> [command]")));
    }

    private static List<string> Compare(string current) =>
        CommandComparer.Compare(CommandHelp.Parse(Help), CommandHelp.Parse(current), "check");
}
