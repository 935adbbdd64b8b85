namespace MajorOps.RunCards.Tests.Cli;

public sealed class DiffTests : IDisposable
{
    private const string Card = Workspace.AccountingPath;

    private readonly Workspace _repo = Workspace.WithCases();

    public DiffTests() => _repo.Commit("2026-12-01");

    public void Dispose() => _repo.Dispose();

    private async Task<IEnumerable<string>> Changes() =>
        (await _repo.Run("diff", "--base", "main", "--format", "json")).Json["changes"]!
            .AsArray()
            .Select(change => $"{change!["kind"]}{((bool)change["risky"]! ? "!" : "")}");

    [Theory]
    [InlineData("  - role: Finance director\n    email: finance-director@corp.example\n", "", "contactRemoved!")]
    [InlineData("systems:\n", "  - role: Deputy\n    phone: \"+1 312 555 0143\"\nsystems:\n", "contactAdded")]
    [InlineData("0142", "0143", "contactChanged!")]
    [InlineData("Finance director", "Finance chief", "contactChanged")]
    [InlineData("Level: Box2", "Level: Box1", "alarmLevelLowered!")]
    [InlineData("Level: Box1", "Level: Box3", "alarmLevelRaised")]
    [InlineData("    alarmLevel: Box3\n    aliases", "    aliases", "alarmLevelLowered!")]
    [InlineData("    alarmLevel: Box3\n    note", "    note", "alarmLevelLowered!")]
    [InlineData("[Thu]", "[Fri]", "windowMoved!")]
    [InlineData("America/Chicago", "Asia/Tokyo", "windowMoved!")]
    [InlineData("name: Payroll run", "name: Pay run", "windowChanged")]
    [InlineData("[receipts]", "[receipts, claims]", "aliasAdded")]
    [InlineData("[platform-eng]", "[]", "mutualAidRemoved!")]
    [InlineData("Ask which", "Find which", "bodyChanged")]
    [InlineData("division: Finance", "division: [", "cardUnreadable!")]
    public async Task A_change_is_named_and_rated(string old, string replacement, string expected)
    {
        _repo.Edit(Card, old, replacement);
        Assert.Equal([expected], await Changes());
    }

    [Fact]
    public async Task Spelling_and_encoding_are_no_change()
    {
        _repo.Write(
            Card,
            System.Text.Encoding.Unicode.GetBytes(
                Project
                    .Accounting.With("Box2", "P2")
                    .With("\"20:00\"", "8pm")
                    .With("+1 312 555 0142", "+1 (312) 555-0142")
                    .Replace("\n", "\r\n")
            )
        );
        Assert.Empty(await Changes());
    }

    [Fact]
    public async Task A_swap_in_the_call_order_is_risky()
    {
        const string Director = "  - role: Finance director\n    email: finance-director@corp.example\n";
        _repo.Edit(Card, Director, "").Edit(Card, "contacts:\n", "contacts:\n" + Director);
        Assert.Equal(["callOrderChanged!"], await Changes());
    }

    [Fact]
    public async Task A_renamed_card_is_not_a_removed_one()
    {
        File.Move(_repo[Card], _repo["runcards/agencies/money.md"]);
        File.Delete(_repo[Workspace.PlatformPath]);
        Assert.Equal(["cardRemoved!", "cardRenamed"], await Changes());
    }

    [Fact]
    public async Task What_the_base_gained_since_the_branch_is_not_the_branchs_change()
    {
        _repo.Git("branch", "topic");
        _repo.Edit(Card, "0142", "0143").Commit("2026-12-02");
        _repo.Git("checkout", "topic");
        Assert.Empty(await Changes());
    }

    [Theory]
    [InlineData("text")]
    [InlineData("markdown")]
    public async Task Risky_changes_come_first(string format)
    {
        _repo
            .Edit(Card, "Pays staff", "Pays *all* <b>staff</b> @everyone")
            .Edit(Card, "\"20:00\"", "9pm")
            .Edit(Workspace.PlatformPath, "Box3", "Box1");
        await Verify((await _repo.Run("diff", "--base", "main", "--format", format)).Succeeded().Out)
            .UseParameters(format);
    }

    [Fact]
    public async Task An_unknown_base_is_named()
    {
        var outcome = await _repo.Run("diff", "--base", "mian");
        Assert.Equal(
            (2, "runcards: git knows no branch, tag or commit named 'mian'. Did you mean 'main'?\n"),
            (outcome.Code, outcome.Error)
        );
    }
}
