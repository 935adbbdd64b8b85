using PuppeteerSharp;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Finds and starts the system's Chromium, with no way to the network but a proxy that it is given.</summary>
internal static class ChromiumLauncher
{
    private const int ProtocolTimeoutMilliseconds = 90_000;

    private static readonly string[] ProgramNames =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
    ];

    // The browser's own background requests have no proxy that works, and only the gate looks up names.
    private static readonly string[] IsolationArguments =
    [
        "--proxy-server=socks5://none.invalid",
        "--proxy-bypass-list=<-loopback>",
        "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
        "--disable-quic",
        "--webrtc-ip-handling-policy=disable_non_proxied_udp",
        "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
        "--disable-component-update",
        "--disable-features=AutofillServerCommunication,PasswordLeakDetection,MediaRouter",
    ];

    /// <summary>The program's path. Throws if there is no such program.</summary>
    public static string FindProgram(string? configuredPath)
    {
        var candidates = configuredPath is null ? ListCandidatesOnPath() : [configuredPath];
        if (candidates.FirstOrDefault(File.Exists) is { } program)
            return program;

        var problem = configuredPath is null ? "not installed" : "not at the path in Checks:Chromium";
        throw new NotCheckedException(
            $"Chromium is {problem}. Install the package 'chromium', or give its path in Checks:Chromium."
        );
    }

    public static Task<IBrowser> Launch(string program, bool hasSandbox)
    {
        var options = new LaunchOptions
        {
            ExecutablePath = program,
            ProtocolTimeout = ProtocolTimeoutMilliseconds,
            Args = hasSandbox ? IsolationArguments : [.. IsolationArguments, "--no-sandbox"],
            DefaultViewport = new ViewPortOptions { Width = 1024, Height = 768 },
        };
        return Puppeteer.LaunchAsync(options);
    }

    public static async Task<IPage> OpenPage(IBrowser browser, string proxyAddress)
    {
        var options = new BrowserContextOptions
        {
            ProxyServer = proxyAddress,
            ProxyBypassList = ["<-loopback>"],
            DownloadBehavior = new DownloadBehavior { Policy = DownloadPolicy.Deny },
        };
        var context = await browser.CreateBrowserContextAsync(options);
        return await context.NewPageAsync();
    }

    private static IEnumerable<string> ListCandidatesOnPath()
    {
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        var folders = path.Split(Path.PathSeparator);
        return folders.SelectMany(folder => ProgramNames.Select(name => Path.Join(folder, name)));
    }
}
