using Microsoft.Playwright;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>One Chromium for all browser tests, started by the first that needs it.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright? _playwright;
    private IBrowser? _chromium;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_chromium is not null)
            await _chromium.DisposeAsync();
        _playwright?.Dispose();
    }

    internal async Task<Tab> Open(
        string url,
        BrowserNewContextOptions? options = null,
        DateTimeOffset? now = null,
        bool realClock = false
    )
    {
        var path = Programs.Need("chromium", "chromium-browser", "google-chrome");
        _playwright ??= await Playwright.CreateAsync();
        _chromium ??= await _playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = path, Args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] }
        );

        options ??= new();
        options.ViewportSize ??= new() { Width = 390, Height = 740 };
        options.TimezoneId ??= "UTC";
        var tab = new Tab(await (await _chromium.NewContextAsync(options)).NewPageAsync());
        if (options.JavaScriptEnabled != false && !realClock)
            await tab.Page.Clock.InstallAsync(new() { TimeDate = (now ?? Project.Now).UtcDateTime });
        await tab.Page.GotoAsync(url);
        return tab;
    }

    internal async Task<Tab> SignIn(
        TestServer server,
        Client user,
        string path,
        BrowserNewContextOptions? options = null,
        bool realClock = false
    )
    {
        var tab = await Open(server.Url + path, options, server.Repo.Clock.GetUtcNow(), realClock);
        await tab.Fill("Token", user.Token);
        await tab.Press("Sign in");
        return tab;
    }
}

[CollectionDefinition(nameof(Browser))]
public sealed class BrowserTests : ICollectionFixture<Browser>;

/// <summary>A page in a context of its own. Closing it fails the test if a script threw or opened a dialog.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private const string FindTooWideScript =
        "[...document.querySelectorAll('body *')].findLast((part) => part.getBoundingClientRect().right > innerWidth)?.outerHTML";

    private static readonly string Axe = new Deque.AxeCore.Commons.BundledAxeScriptProvider().GetScript();

    private readonly List<string> _faults = [];

    public Tab(IPage page)
    {
        Page = page;
        Assertions.SetDefaultExpectTimeout(20_000);
        page.PageError += (_, error) => _faults.Add(error);
        page.Context.Request += (_, request) => Requests.Add(request.Url);
        page.Dialog += (_, dialog) =>
        {
            _faults.Add($"A dialog opened: {dialog.Message}");
            _ = dialog.DismissAsync();
        };
    }

    public IPage Page { get; }

    public List<string> Requests { get; } = [];

    public ILocator this[string selector] => Page.Locator(selector);

    public ILocatorAssertions Expect(string selector) => Assertions.Expect(Page.Locator(selector));

    public ILocator Field(string label) =>
        Page.GetByLabel(new System.Text.RegularExpressions.Regex($"^{label}( needed)?$"));

    public Task Fill(string label, string text) => Field(label).FillAsync(text);

    /// <summary>Clicks a button or a link by its name, and lets the page that it leads to load.</summary>
    public async Task Press(string name)
    {
        await Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true })
            .Or(Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }))
            .ClickAsync();
        await Page.WaitForLoadStateAsync();
        await Expect("form[aria-busy]").ToHaveCountAsync(0);
    }

    /// <summary>Chooses a view of the fireground, on a phone.</summary>
    public Task Show(string view) => Page.Locator(".jumps a", new() { HasText = view }).ClickAsync();

    public Task Unfold(string summary) => Page.Locator("summary", new() { HasText = summary }).ClickAsync();

    public async Task AssertAccessibleAndNarrowEnough()
    {
        // Run directly, because the wrapper opens a second page and carries every passed check across, which triples the time.
        await Page.EvaluateAsync(Axe);
        var violations = await Page.EvaluateAsync<string[]>(
            "axe.run({ resultTypes: ['violations'] }).then((found) => found.violations.flatMap((rule) => rule.nodes.map((node) => `${rule.id}: ${node.html}`)))"
        );
        Assert.True(violations.Length == 0, $"{Page.Url}\n{string.Join('\n', violations)}");
        Assert.True(
            await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
            $"{Page.Url} scrolls sideways at {await Page.EvaluateAsync<string>(FindTooWideScript)}"
        );
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.DisposeAsync();
        Assert.Empty(_faults);
    }
}
