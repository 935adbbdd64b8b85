namespace MajorOps.RunCards.Tests.Cli;

public sealed class LookupVerbTests : IDisposable
{
    private readonly Workspace _repo = Workspace.WithCases();

    public void Dispose() => _repo.Dispose();

    [Fact]
    public async Task A_match_says_how_sure_it_is_and_where_its_passage_is()
    {
        _repo.Write(Workspace.AccountingPath, Project.Accounting + "\nThe zeppelin moors at dawn. Wave to it.\n");

        var sure = (await _repo.Run("lookup", "payroll", "--format", "json")).Json;
        Assert.Equal(("strong", "payroll"), (sure.At("matches.0.confidence"), sure.At("matches.0.passage")));
        Assert.DoesNotContain("guess", (await _repo.Run("lookup", "payroll")).Out);

        var guess = (await _repo.Run("lookup", "zeppelin", "--format", "json")).Json;
        Assert.Equal("weak", guess.At("matches.0.confidence"));
        Assert.Equal("The zeppelin moors at dawn.", guess.At("matches.0.passage"));
        Assert.Equal(
            "agencies/accounting/index.html#find=The%20zeppelin%20moors%20at%20dawn.",
            guess.At("matches.0.address")
        );
        Assert.Contains("this is a guess", (await _repo.Run("lookup", "zeppelin")).Out);
    }

    [Fact]
    public async Task With_nothing_found_the_fallback_and_the_agencies_are_offered()
    {
        _repo.Write("runcards.yml", "fallbackAgency: platform-eng\n");

        var answer = (await _repo.Run("lookup", "zebra", "--format", "json")).Json;
        Assert.Equal("platform-eng", answer.At("fallbackAgency.agency"));
        Assert.Equal(("accounting", "platform-eng"), (answer.At("agencies.0.agency"), answer.At("agencies.1.agency")));

        var text = (await _repo.Run("lookup", "zebra")).Succeeded().Out;
        Assert.Contains("+44 20 7946 0123", text);
        Assert.Contains("Accounting & Finance (accounting)", text);
        Assert.DoesNotContain("In doubt", (await _repo.Run("lookup", "payroll")).Out);
    }

    [Theory]
    [InlineData("synonyms:\n  payroll: [the brown envelope, moolah]")]
    [InlineData("synonyms:\n  moolah: payroll\n  brown envelope: payroll")]
    [InlineData("synonyms:\n  - [moolah, payroll, brown envelope]")]
    [InlineData("synonyms:\n  - moolah, payroll, brown envelope")]
    public async Task An_organisations_own_words_are_found(string settings)
    {
        Assert.Contains("No card matches", (await _repo.Run("lookup", "moolah")).Out);
        _repo.Write("runcards.yml", settings);

        foreach (var words in new[] { "no moolah today", "brown envelopes are late", "moolha" })
        {
            var answer = (await _repo.Run("lookup", words, "--format", "json")).Json;
            Assert.Equal(("accounting", "strong"), (answer.At("matches.0.agency"), answer.At("matches.0.confidence")));
        }
    }

    [Theory]
    [InlineData("fallbackAgency: acounting", "Did you mean 'accounting'?")]
    [InlineData("synonyms: payroll", "a line for each set")]
    [InlineData("synonyms:\n  payroll:\n    wages: yes", "not a group of fields")]
    public async Task A_mistake_in_the_settings_is_named_and_lookup_still_answers(string settings, string advice)
    {
        _repo.Write("runcards.yml", settings);

        var validation = await _repo.Run("validate");
        Assert.Equal(1, validation.Code);
        Assert.Contains(advice, validation.Out + validation.Error);

        var lookup = (await _repo.Run("lookup", "payroll")).Succeeded();
        Assert.Contains("Accounting", lookup.Out);
        Assert.Contains(advice, lookup.Error);
    }

    [Theory]
    [InlineData("running a bridge call")]
    [InlineData("who holds the talking stick")]
    public async Task A_guide_is_found_by_its_title_and_its_text(string words)
    {
        _repo.Write("runcards/pages/bridge.md", "# Running a bridge call\n\nOne person holds the talking stick.\n");

        var answer = (await _repo.Run("lookup", words, "--format", "json")).Json;
        Assert.Equal("Running a bridge call", answer.At("guides.0.title"));
        Assert.Equal("runcards/pages/bridge.md", answer.At("guides.0.path"));
        Assert.StartsWith("matches the", answer.At("guides.0.reason"));
        Assert.Contains("runcards/pages/bridge.md", (await _repo.Run("lookup", words)).Out);
    }

    [Fact]
    public async Task Team_cards_that_no_snapshot_has_are_mentioned()
    {
        var card = Project.Case("tier3.json");
        _repo.Write("runcards/teams/ledger.json", card);
        Assert.Contains("1 card that no snapshot has", (await _repo.Run("lookup", "payroll")).Succeeded().Error);

        _repo.Write("runcards/snapshot.json", InMemory.Snapshot(_repo.Report().Card()));
        Assert.Equal("", (await _repo.Run("lookup", "payroll")).Error);

        _repo.Write("runcards/teams/new.yaml", "tier: 3\nagency: accounting\ntitle: Abacus\ncontent: {}\n");
        Assert.Contains("(new.yaml)", (await _repo.Run("lookup", "payroll")).Error);
    }
}
