using MajorOps.RunCards.Text;
using PuppeteerSharp;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Runs steps in the system's Chromium, in a new profile each time. It starts at the monitor's address, if it has one.</summary>
internal sealed class TransactionProbe : ActiveProbe
{
    public const int LongestWait = 30_000;

    private static readonly string[] Programs =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
    ];

    // The browser's own calls home have no proxy that works, and no name is looked up but by the gate.
    private static readonly string[] Confined =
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

    protected override string Example => "https://shop.corp.example/sign-in";

    public override IEnumerable<(string Field, string Message)> Mistakes(CheckPlan plan) =>
        (plan.Url is null ? [] : base.Mistakes(plan)).Concat(
            from step in plan.Steps
            let action = step.ActionType
            from mistake in new (string Field, string? Message)[]
            {
                (
                    "selector",
                    step.Selector is null
                    && action
                        is StepAction.Click
                            or StepAction.Type
                            or StepAction.AssertText
                            or StepAction.AssertElement
                        ? "needs a 'selector'"
                        : null
                ),
                (
                    "value",
                    action switch
                    {
                        StepAction.Type or StepAction.AssertText when step.Value is null => "needs a 'value'",
                        not StepAction.Type when Secrets.NamedIn(step.Value).Any() =>
                            "cannot name a secret: only a step that types can",
                        StepAction.Navigate when !Urls.IsWeb(step.Value ?? "") || new Uri(step.Value!).UserInfo != "" =>
                            "needs a 'value' that starts with https:// or http://, and holds no password",
                        StepAction.Wait when !int.TryParse(step.Value, out var wait) || wait is < 0 or > LongestWait =>
                            $"needs a 'value' in milliseconds, up to {LongestWait}",
                        _ => null,
                    }
                ),
            }
            where mistake.Message is not null
            select ($"steps/{step.StepOrder - 1}/{mistake.Field}", $"Step {step.StepOrder} {mistake.Message}.")
        );

    public override string? Refusal(CheckPlan plan, Prober prober) =>
        StepsOf(plan) is not [{ ActionType: StepAction.Navigate } first, ..]
            ? "It needs a 'url', or a first step that navigates."
            : base.Refusal(plan with { Url = first.Value }, prober);

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var program = Find(prober.Settings.Chromium)
            ?? throw new NotCheckedException(
                $"Chromium is {(prober.Settings.Chromium is null ? "not installed" : "not at the path in Checks:Chromium")}. Install the package 'chromium', or give its path in Checks:Chromium."
            );
        await prober.Browsers.WaitAsync(cancellation);
        try
        {
            using var gate = new BrowserGate(prober.Gate);
            await using var browser = await Launch(
                program,
                prober.Settings.ChromiumSandbox && !Environment.IsPrivilegedProcess
            );
            var context = await browser.CreateBrowserContextAsync(
                new()
                {
                    ProxyServer = gate.Address,
                    ProxyBypassList = ["<-loopback>"],
                    DownloadBehavior = new() { Policy = DownloadPolicy.Deny },
                }
            );
            return await new BrowserRun(await context.NewPageAsync(), gate, prober.Secrets, plan.Timeout).Run(
                StepsOf(plan),
                cancellation
            );
        }
        catch (Exception e)
            when (e
                    is PuppeteerException
                        or ProcessException
                        or System.ComponentModel.Win32Exception
                        or TimeoutException
            )
        {
            throw new NotCheckedException(
                "Chromium did not start. Where it cannot have a sandbox, as in some containers, set Checks:ChromiumSandbox to false."
            );
        }
        finally
        {
            prober.Browsers.Release();
        }
    }

    protected override bool Takes(Uri url) => url.Scheme is "http" or "https";

    private static List<TransactionStep> StepsOf(CheckPlan plan) =>
        plan.Url is null || plan.Steps is [{ ActionType: StepAction.Navigate }, ..]
            ? plan.Steps
            : [new(0, StepAction.Navigate, null, plan.Url, null), .. plan.Steps];

    private static string? Find(string? path) =>
        (
            path is not null
                ? [path]
                : (Environment.GetEnvironmentVariable("PATH") ?? "")
                    .Split(Path.PathSeparator)
                    .SelectMany(folder => Programs.Select(name => Path.Join(folder, name)))
        ).FirstOrDefault(File.Exists);

    private static Task<IBrowser> Launch(string program, bool hasSandbox) =>
        Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = program,
                ProtocolTimeout = 90_000,
                Args = hasSandbox ? Confined : [.. Confined, "--no-sandbox"],
                DefaultViewport = new() { Width = 1024, Height = 768 },
            }
        );
}
