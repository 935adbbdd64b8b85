using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Cli.Demo;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private const string Card = Workspace.AccountingPath;

    private readonly Workspace _repo = Workspace.WithCases();

    public CommandTests() => _repo.Commit("2026-11-20");

    public void Dispose() => _repo.Dispose();

    [Theory]
    [InlineData("init")]
    [InlineData("new agency")]
    [InlineData("validate")]
    [InlineData("build")]
    [InlineData("show")]
    [InlineData("lookup")]
    [InlineData("diff")]
    [InlineData("push")]
    [InlineData("pull")]
    [InlineData("token create")]
    [InlineData("batch")]
    [InlineData("posture")]
    [InlineData("serve")]
    [InlineData("demo")]
    public async Task Every_verb_has_help(string verb) =>
        Assert.Contains($" {verb} ", (await _repo.Run([.. verb.Split(' '), "--help"])).Succeeded().Out);

    [Theory]
    [InlineData("valdate", "Did you mean 'validate'?")]
    [InlineData("validate --strcit", "Did you mean '--strict'?")]
    [InlineData("validate --format xml", "Use text, json, github or sarif")]
    [InlineData("validate --now tomorrow", "Give an instant")]
    [InlineData("validate --root nowhere", "There is no folder")]
    [InlineData("validate --root ..", "runcards init")]
    [InlineData("validate missing.md", "There is no file missing.md")]
    [InlineData("show acounting", "Did you mean 'accounting'?")]
    [InlineData("lookup", "lookup --help")]
    [InlineData("diff", "--base")]
    [InlineData("new agency ../Up", "cannot be a slug")]
    [InlineData("token create --email nobody --role mim", "Give an address")]
    [InlineData("token create --email a@corp.example --role boss", "Use admin, mim")]
    [InlineData("token list", "There is no database")]
    [InlineData("pull --server cards.example", "must be an address")]
    [InlineData("serve --urls 5080", "Give an address")]
    public async Task Wrong_usage_is_one_line_and_exit_2(string command, string advice)
    {
        var outcome = await _repo.Run(command.Split(' '));
        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
        Assert.Contains(advice, Assert.Single(outcome.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task A_new_repository_passes_strictly_and_builds()
    {
        (await _repo.RunIn("..", "init", "fresh")).Succeeded();
        (await _repo.RunIn("../fresh", "validate", "--strict")).Succeeded();
        (await _repo.RunIn("../fresh/runcards/agencies", "build")).Succeeded();
        Assert.Superset(
            new HashSet<string>
            {
                "_site/agencies/service-desk/index.html",
                "runcards.yml",
                "schemas/agency.schema.json",
                ".github/CODEOWNERS",
                ".gitignore",
            },
            _repo.Files("../fresh").Keys.ToHashSet()
        );

        var workflow = YamlReader.Read(
            new(_repo.Read("../fresh/.github/workflows/runcards.yml"), 0),
            new FileFindings("workflow")
        )!;
        Assert.Equal("0", workflow["jobs"]!["cards"]!["steps"]!.Items[0]["with"]!.TextOf("fetch-depth"));
    }

    [Fact]
    public async Task Init_and_new_overwrite_nothing()
    {
        Assert.Equal(1, (await _repo.Run("init")).Code);
        Assert.Equal(1, (await _repo.Run("new", "agency", "accounting")).Code);
        Assert.Equal("", _repo.Git("status", "--porcelain"));

        _repo.Write("../other/runcards.yml", "siteName: Mine");
        (await _repo.Run("init", "../other")).Succeeded();
        Assert.Equal("siteName: Mine", _repo.Read("../other/runcards.yml"));
    }

    [Fact]
    public async Task A_new_card_warns_of_its_placeholders_and_its_examples_are_valid()
    {
        (await _repo.Run("new", "agency", "legal-team")).Succeeded();
        Assert.Equal(["RC2005", "RC2005"], _repo.Report().Codes());

        const string Path = "runcards/agencies/legal-team.md";
        _repo.Write(Path, System.Text.RegularExpressions.Regex.Replace(_repo.Read(Path), @"(?m)^# (?=\w+:|  )", ""));
        Assert.Single(_repo.Report().Card("legal-team").Card.Windows);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("github")]
    [InlineData("sarif")]
    public async Task Findings_print_in_each_format(string format)
    {
        _repo
            .Edit(Card, "Level: Box2", "Level: 100%")
            .Edit(Workspace.PlatformPath, "head-of-platform@corp.example", "TODO");
        var outcome = await _repo.Run("validate", "--format", format);
        Assert.Equal(1, outcome.Code);
        await Verify(outcome.Out).UseParameters(format);
    }

    [Fact]
    public async Task Annotations_are_placed_in_the_checkout()
    {
        _repo.Edit(Card, "Box2", "2").Variables["GITHUB_WORKSPACE"] = _repo[".."];
        Assert.StartsWith(
            $"::error file=cards/{Card},line=5,col=20,",
            (await _repo.Run("validate", "--format", "github")).Out
        );
    }

    [Fact]
    public async Task Warnings_fail_only_when_strict()
    {
        Assert.Equal(0, (await _repo.Run("validate", "--now", "2027-12-01")).Code);
        Assert.Equal(1, (await _repo.Run("validate", "--now", "2027-12-01", "--strict")).Code);
    }

    [Fact]
    public async Task Named_files_are_checked_against_the_others_and_reported_alone()
    {
        _repo.Edit(Card, "[platform-eng]", "[platform-eng, legal]");
        Assert.Equal(
            "1 card checked: no problems.\n",
            (await _repo.Run("validate", Workspace.PlatformPath)).Succeeded().Out
        );
        Assert.Contains($"{Card}:28:35: error RC1013", (await _repo.RunIn("..", "validate", $"cards/{Card}")).Out);
    }

    [Fact]
    public async Task A_card_outside_a_repository_is_checked_by_itself()
    {
        _repo
            .Write("../loose/accounting.md", Project.Accounting)
            .Write("../loose/broken.md", Project.Accounting.With("Box2", "2"));
        (await _repo.RunIn("../loose", "validate", "accounting.md")).Succeeded();
        Assert.StartsWith("broken.md:5:20: error RC1007", (await _repo.RunIn("../loose", "validate", "broken.md")).Out);
    }

    [Theory]
    [InlineData("show accounting")]
    [InlineData("lookup finance refunds")]
    [InlineData("lookup something is wrong with payrol --format json")]
    public async Task Answers_print_as_pinned(string command) =>
        await Verify((await _repo.Run([.. command.Split(' '), "--now", "2026-12-17T20:30:00-06:00"])).Succeeded().Out)
            .UseTextForParameters(command.Split(' ')[1]);

    [Fact]
    public async Task A_broken_card_does_not_keep_another_from_its_reader()
    {
        _repo.Edit(Card, "Box2", "2");
        Assert.Equal(
            "platform-eng",
            (string?)(await _repo.Run("show", "platform-eng", "--format", "json")).Succeeded().Json["slug"]
        );
        var lookup = (await _repo.Run("lookup", "sso")).Succeeded();
        Assert.Contains("+44 20 7946 0123", lookup.Out);
        Assert.Contains(Card, lookup.Error);
        Assert.Equal(1, (await _repo.Run("show", "accounting")).Code);
    }

    [Fact]
    public async Task Colour_needs_a_terminal_and_a_card_cannot_add_its_own()
    {
        _repo.Edit(Card, "Accounting & Finance", "\"Red \\e[31m\"");
        Assert.DoesNotContain('\e', (await _repo.Run("show", "accounting")).Succeeded().Out);
        _repo.IsInteractive = true;
        Assert.Contains('\e', (await _repo.Run("show", "accounting")).Out);
        _repo.Variables["NO_COLOR"] = "1";
        Assert.DoesNotContain('\e', (await _repo.Run("show", "accounting")).Out);
    }

    [Fact]
    public void The_demo_is_as_fresh_in_three_years_as_today()
    {
        var later = Project.Now.AddYears(3);
        using var demo = new SampleRepository(later);
        var report = CatalogReader.Read(demo.Cards, later);
        Assert.Empty(report.Findings);
        Assert.True(report.Catalog.Agencies.Count >= 6);
        Assert.All(report.Catalog.Agencies, agency => Assert.InRange(agency.Age.Days(later)!.Value, 1, 46));
    }
}
