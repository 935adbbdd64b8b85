namespace MajorOps.RunCards.Tests.Site;

[Collection(nameof(Browser))]
public sealed class OfflineTests(Browser browser) : IAsyncLifetime, IDisposable
{
    private readonly Workspace _repo = Workspace.WithCases().Write("runcards/pages/old.md", "# Old");
    private StaticHost _host = null!;

    public async Task InitializeAsync()
    {
        (await _repo.Run("build")).Succeeded();
        _host = await StaticHost.Start(_repo["_site"]);
    }

    public async Task DisposeAsync() => await _host.DisposeAsync();

    public void Dispose() => _repo.Dispose();

    private async Task<Tab> VisitOnce()
    {
        // The fake clock also hides the navigation timing, through which a page learns that it is the saved copy.
        var tab = await browser.Open(_host.Url, realClock: true);
        await tab.Expect("#_offline").ToHaveTextAsync("All cards are saved for offline use.");
        return tab;
    }

    [SkippableTheory]
    [InlineData("stopped")]
    [InlineData("failing")]
    [InlineData("hanging")]
    public async Task After_one_visit_an_unvisited_card_opens_when_the_server_is(string state)
    {
        await using var tab = await VisitOnce();
        _host.Fault = http =>
            state == "hanging"
                ? Task.Delay(Timeout.Infinite, http.RequestAborted)
                : Task.FromResult(http.Response.StatusCode = 502);
        if (state == "stopped")
            await _host.Stop();

        await tab.Page.GotoAsync(_host.Url + "agencies/platform-eng");
        await tab.Expect("a.call").ToContainTextAsync("+44 20 7946 0123");
        await tab.Expect(".saved-copy").ToContainTextAsync("Saved copy from 20 Dec 2026, 12:00 UTC");
        await tab["#_search"].FillAsync("payroll");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.Expect("h1").ToHaveTextAsync("Accounting & Finance");
    }

    [SkippableFact]
    public async Task A_newer_build_replaces_the_saved_one_and_downloads_only_what_changed()
    {
        await using var tab = await VisitOnce();
        _repo
            .Edit(Workspace.AccountingPath, "Ask which system", "Find which system")
            .Clock.Advance(TimeSpan.FromHours(1));
        File.Delete(_repo["runcards/pages/old.md"]);
        (await _repo.Run("build")).Succeeded();
        _host.Served.Clear();

        await tab.Page.AddInitScriptAsync(
            "navigator.serviceWorker?.addEventListener('controllerchange', () => document.body.dataset.replaced = 'yes')"
        );
        await tab.Page.ReloadAsync();
        await tab.Expect("body").ToHaveAttributeAsync("data-replaced", "yes");
        await _host.Stop();
        Assert.DoesNotContain("/agencies/platform-eng/index.html", _host.Served);

        await tab.Page.GotoAsync(_host.Url + "agencies/accounting/");
        await tab.Expect(".prose").ToContainTextAsync("Find which system");
        await tab.Page.GotoAsync(_host.Url + "agencies/platform-eng/");
        await tab.Expect("[data-taken]").ToContainTextAsync("20 Dec 2026, 13:00 UTC");
        await Assert.ThrowsAsync<Microsoft.Playwright.PlaywrightException>(() =>
            tab.Page.GotoAsync(_host.Url + "pages/old/")
        );
    }
}
