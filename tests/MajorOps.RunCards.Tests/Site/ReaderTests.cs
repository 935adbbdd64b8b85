using Microsoft.Playwright;

namespace MajorOps.RunCards.Tests.Site;

/// <summary>The site as its reader meets it: in Chromium, on a phone.</summary>
[Collection(nameof(Browser))]
public sealed class ReaderTests(Browser browser) : IAsyncLifetime, IDisposable
{
    private const string Card = "agencies/accounting/index.html";

    private readonly Workspace _repo = Workspace.WithCases();

    public async Task InitializeAsync()
    {
        _repo.Edit(Workspace.AccountingPath, "!!! warning", "??? warning").Commit("2026-11-10");
        (await _repo.Run("build")).Succeeded();
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => _repo.Dispose();

    private string FileUrl(string page) => new Uri(_repo[$"_site/{page}"]).AbsoluteUri;

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Typing_and_enter_open_the_card_and_nothing_leaves_the_site(bool fromFile)
    {
        await using var host = await StaticHost.Start(_repo["_site"]);
        var root = fromFile ? FileUrl("") : host.Url;
        await using var tab = await browser.Open(root + "index.html");
        await tab.Expect("#_search").ToBeFocusedAsync();
        await tab.Page.Keyboard.TypeAsync("something is wrong with reciepts\n");
        await tab.Expect("h1").ToHaveTextAsync("Accounting & Finance");
        await tab.Expect(".alarm").ToContainTextAsync("Box 1Medium · One responderFor Expense Management");

        await tab.Page.Keyboard.TypeAsync("/sso\n");
        await tab.Expect("h1").ToHaveTextAsync("Platform Engineering");
        Assert.All(tab.Requests, url => Assert.StartsWith(root, url));
    }

    [SkippableFact]
    public async Task Arrows_choose_a_result_and_a_miss_says_so()
    {
        await using var tab = await browser.Open(FileUrl("index.html"));
        await tab["#_search"].FillAsync("zebra");
        await tab.Expect(".results").ToContainTextAsync("No card matches");
        await tab["#_search"].FillAsync("payroll login");
        await tab.Expect(".result").ToHaveCountAsync(2);
        await tab.Page.Keyboard.PressAsync("ArrowDown");
        await tab.Page.Keyboard.PressAsync("ArrowDown");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.Expect("h1").ToHaveTextAsync("Platform Engineering");
    }

    [SkippableFact]
    public async Task Sixty_days_after_the_build_the_first_screen_follows_the_readers_clock()
    {
        // Thursday 18 February, one minute before the payroll run in Chicago.
        await using var tab = await browser.Open(FileUrl(Card), now: Project.At("2027-02-19T01:59Z"));
        await tab.Expect(".alarm strong").ToHaveTextAsync("Box 2");
        await tab.Expect(".notice.window").ToHaveCountAsync(0);

        await tab.Page.Clock.FastForwardAsync("02:00");
        await tab.Expect(".notice.window")
            .ToContainTextAsync("Open now: Payroll run freezeHR Systems at least Box 3 · until Fri 05:00 UTC");
        await tab.Expect(".alarm strong").ToHaveTextAsync("Box 3");
        await tab.Expect("a.call").ToHaveAttributeAsync("href", "tel:+13125550142");
        foreach (var part in new[] { ".alarm", "a.call", ".notice.window", ".notice.stale" })
            await tab.Expect(part).ToBeInViewportAsync(new() { Ratio = 1 });
        await tab.Expect(".notice.stale").ToContainTextAsync("Stale card. Last checked 10 Nov 2026 (101 days ago).");
        await tab.Expect("[data-taken]").ToHaveTextAsync("20 Dec 2026, 12:00 UTC (60 days ago)");

        await tab.Page.Clock.FastForwardAsync("03:00:00");
        await tab.Expect(".notice.window").ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task Three_open_windows_fit_the_first_screen_and_show_on_the_home_page()
    {
        await using var tab = await browser.Open(FileUrl("index.html"), now: Project.At("2027-01-01T02:30Z"));
        await tab.Expect("#_open li").ToHaveCountAsync(3);
        await tab.Expect("[data-system='HR Systems'] .level").ToHaveTextAsync("Box 3");
        await tab["[data-agency=accounting] h3 a"].ClickAsync();
        await tab.Expect(".notice.window >> nth=2").ToBeInViewportAsync(new() { Ratio = 1 });
        await tab.Expect(".notice.stale").ToBeHiddenAsync();
    }

    [SkippableFact]
    public async Task Without_javascript_every_card_can_be_reached_and_read()
    {
        await using var tab = await browser.Open(FileUrl("index.html"), new() { JavaScriptEnabled = false });
        await tab.Expect("#_search").ToBeHiddenAsync();
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "HR Systems" }).ClickAsync();
        await tab.Expect("a.call").ToBeVisibleAsync();
        await tab.Expect("#_windows").ToContainTextAsync("Every Thu, 20:00 to 23:00");
    }

    [SkippableFact]
    public async Task Ticks_survive_a_reload_but_not_the_night()
    {
        await using var tab = await browser.Open(FileUrl(Card));
        await tab.Page.GetByText("Ask which system").ClickAsync();
        await tab.Page.ReloadAsync();
        await tab.Expect(".task input:checked").ToHaveCountAsync(1);
        await tab.Page.Clock.FastForwardAsync("13:00:00");
        await tab.Page.ReloadAsync();
        await tab.Expect(".task input:checked").ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task The_can_report_is_copied()
    {
        await using var host = await StaticHost.Start(_repo["_site"]);
        await using var tab = await browser.Open(
            host.Url + Card,
            new() { Permissions = ["clipboard-read", "clipboard-write"] }
        );
        await tab["[data-copy-can]"].ClickAsync();
        await tab.Expect("[data-copy-can]").ToHaveTextAsync("Copied");
        Assert.Matches(
            "^Conditions: Accounting & Finance.*\nActions: .*\nNeeds: ",
            await tab.Page.EvaluateAsync<string>("navigator.clipboard.readText()")
        );
    }

    [SkippableFact]
    public async Task Paper_gets_the_whole_card_at_its_standing_level_in_black_on_white()
    {
        var reader = Programs.Need("pdftotext");
        await using var tab = await browser.Open(
            FileUrl(Card),
            new() { ColorScheme = ColorScheme.Dark },
            Project.At("2026-12-25T02:30Z")
        );
        await tab.Expect(".alarm strong").ToHaveTextAsync("Box 3");
        await tab.Page.PdfAsync(new() { Path = _repo["card.pdf"], Format = "A4" });

        var paper = Programs.Run(_repo.Root, [reader, "card.pdf", "-"]).Succeeded().Out;
        Assert.InRange(paper.Count('\f'), 1, 2);
        Assert.All(
            ["Default alarm level", "+1 312 555 0142", "paid a day late", "oncall.example", "Data as of 20 Dec 2026"],
            text => Assert.Contains(text, paper)
        );
        Assert.All(["Open now", "Find a card", "Copy CAN"], text => Assert.DoesNotContain(text, paper));
        await tab.Page.EmulateMediaAsync(new() { Media = Media.Print });
        await tab.Expect("body").ToHaveCSSAsync("color", "rgb(0, 0, 0)");
    }

    [SkippableTheory]
    [InlineData(390, ColorScheme.Light)]
    [InlineData(390, ColorScheme.Dark)]
    [InlineData(1280, ColorScheme.Light)]
    [InlineData(1280, ColorScheme.Dark)]
    public async Task No_page_has_an_axe_violation_or_scrolls_sideways(int width, ColorScheme scheme)
    {
        (await _repo.Run("build", "--root", Project.Root, "--out", "_site")).Succeeded();
        await using var tab = await browser.Open(
            FileUrl("index.html"),
            new()
            {
                ViewportSize = new() { Width = width, Height = 800 },
                ColorScheme = scheme,
            },
            Project.Now.AddYears(1)
        );
        await tab.Expect("html").ToContainClassAsync(scheme == ColorScheme.Dark ? "dark" : "light");
        await tab.AssertAccessibleAndNarrowEnough();
        await tab["#_search"].FillAsync("pay");
        await tab.Expect(".result >> nth=0").ToBeVisibleAsync();
        await tab.AssertAccessibleAndNarrowEnough();
        foreach (
            var page in new[]
            {
                "agencies/online-store",
                "agencies/platform-eng",
                "agencies/finance",
                "pages/first-30-minutes",
            }
        )
        {
            await tab.Page.GotoAsync(FileUrl($"{page}/index.html"));
            await tab.AssertAccessibleAndNarrowEnough();
        }
    }
}
