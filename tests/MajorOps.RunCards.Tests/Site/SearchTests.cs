namespace MajorOps.RunCards.Tests.Site;

/// <summary>The search box, on the sample cards opened from disk.</summary>
[Collection(nameof(Browser))]
public sealed class SearchTests(Browser browser) : IDisposable
{
    private readonly Workspace _repo = new();

    public void Dispose() => _repo.Dispose();

    [SkippableFact]
    public async Task Enter_opens_a_guess_only_once_it_is_chosen()
    {
        await using var tab = await OpenSamples();
        await tab.Page.Keyboard.TypeAsync("my wages are short\n");
        await tab.Expect(".result >> nth=0").ToContainTextAsync("HR Systems guess");
        await tab.Expect(".results").ToContainTextAsync("No sure match");
        await tab.Expect(".offers").ToHaveTextAsync("Not sure? Start with Workplace Technology");
        await tab.Expect(".result[aria-selected=true]").ToHaveCountAsync(0);
        await tab.AssertAccessibleAndNarrowEnough();
        await tab.Expect("h1").ToHaveTextAsync("What is wrong?");

        await tab.Page.Keyboard.PressAsync("ArrowDown");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.Expect("h1").ToHaveTextAsync("Finance & Payroll");
    }

    [SkippableFact]
    public async Task With_nothing_found_the_keyboard_reaches_the_fallback_and_every_agency()
    {
        await using var tab = await OpenSamples();
        await tab.Page.Keyboard.TypeAsync("xylophone\n");
        await tab.Expect(".offers a").ToHaveCountAsync(8);

        await tab.Page.Keyboard.PressAsync("Tab");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.Expect("h1").ToHaveTextAsync("Workplace Technology");
    }

    [SkippableFact]
    public async Task A_trigger_opens_its_card_at_its_level()
    {
        await using var tab = await OpenSamples();
        await tab.Page.Keyboard.TypeAsync("A pay run may miss the bank's cut-off\n");
        await tab.Expect(".found").ToContainTextAsync("A pay run may miss");
        await tab.Expect(".alarm").ToContainTextAsync("Box 3Critical · Full commandRaised from Box 2 if: A pay run");
    }

    [SkippableTheory]
    [InlineData("penalty and interest on sales tax", "Penalty and interest")]
    [InlineData("a bank file that timed out may still have arrived", "may still have arrived")]
    public async Task A_result_opens_at_its_passage(string words, string passage)
    {
        await using var tab = await OpenSamples();
        await tab["#_search"].FillAsync(words);
        await tab.Expect(".result >> nth=0").ToContainTextAsync(passage);
        await tab[".result >> nth=0"].ClickAsync();
        await tab.Expect(".found").ToContainTextAsync(passage);
        await tab.Expect(".found").ToBeInViewportAsync();
    }

    [SkippableFact]
    public async Task A_guides_title_opens_the_guide()
    {
        await using var tab = await OpenSamples();
        await tab.Page.Keyboard.TypeAsync("first 30 minutes\n");
        await tab.Expect("h1").ToHaveTextAsync("The first 30 minutes");
    }

    [SkippableFact]
    public async Task A_pasted_tickets_lines_stay_apart()
    {
        await using var tab = await OpenSamples();
        await tab["#_search"]
            .EvaluateAsync(
                """
                (box, text) => {
                  const clipboardData = new DataTransfer();
                  clipboardData.setData("text/plain", text);
                  box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
                }
                """,
                "Hi network team\r\n\r\nPayroll is down\r\nThe Wi-Fi is fine\r\nThanks\r\nSecurity"
            );
        await tab.Expect(".result").ToHaveCountAsync(1);
        await tab.Expect(".result[aria-selected=true]").ToContainTextAsync("HR Systems");
    }

    [SkippableFact]
    public async Task With_many_agencies_the_home_page_lists_their_names_and_still_shows_open_windows()
    {
        for (var number = 0; number < 69; number++)
        {
            var card = Project.Accounting.With("Accounting & Finance", $"Unit {number}");
            _repo.Write($"runcards/agencies/unit-{number}.md", card);
        }
        _repo.Write(Workspace.PlatformPath, Project.Platform.With("[accounting]", "[]"));
        (await _repo.Run("build")).Succeeded();

        var duringPayrollRun = Project.At("2026-12-18T02:30Z");
        await using var tab = await browser.Open(new Uri(_repo["_site/index.html"]).AbsoluteUri, now: duringPayrollRun);
        await tab.Expect(".agency-names a").ToHaveCountAsync(70);
        await tab.Expect(".agency").ToHaveCountAsync(0);
        await tab.Expect("#_open").ToContainTextAsync("And 63 more");

        await tab["#_search"].FillAsync("xylophone");
        await tab.Expect(".offers").ToHaveTextAsync("All 70 agencies");
    }

    private async Task<Tab> OpenSamples()
    {
        var samples = Path.Join(Project.Root, "runcards");
        foreach (var file in Directory.GetFiles(samples, "*", SearchOption.AllDirectories))
            _repo.Write(Path.GetRelativePath(Project.Root, file), File.ReadAllBytes(file));

        _repo.Write("runcards.yml", "fallbackAgency: workplace\n");
        (await _repo.Run("build")).Succeeded();

        var tab = await browser.Open(new Uri(_repo["_site/index.html"]).AbsoluteUri);
        await tab.Expect("#_search").ToBeFocusedAsync();
        return tab;
    }
}
