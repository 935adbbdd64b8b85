using System.ComponentModel;
using PuppeteerSharp;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>
/// Runs steps in the system's Chromium, in a new profile each time. It starts at the monitor's address, if it has one.
/// </summary>
internal sealed class TransactionProbe : ActiveProbe
{
    protected override string ExampleUrl => "https://shop.corp.example/sign-in";

    public override IEnumerable<PlanError> Validate(CheckPlan plan)
    {
        var urlErrors = plan.Url is null ? [] : base.Validate(plan);
        var stepErrors = plan.Steps.SelectMany(StepValidator.Validate);
        return urlErrors.Concat(stepErrors);
    }

    public override string? FindRefusal(CheckPlan plan, Prober prober)
    {
        var steps = ListSteps(plan);
        if (!StartsByNavigating(steps))
            return "It needs a 'url', or a first step that navigates.";
        return base.FindRefusal(plan with { Url = steps[0].Value }, prober);
    }

    // Each step has a time-out of its own.
    public override TimeSpan GetTimeout(CheckPlan plan) => Timeout.InfiniteTimeSpan;

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var program = ChromiumLauncher.FindProgram(prober.Settings.Chromium);
        await prober.BrowserSlots.WaitAsync(cancellation);
        try
        {
            var hasSandbox = prober.Settings.ChromiumSandbox && !Environment.IsPrivilegedProcess;
            using var proxy = new EgressProxy(prober.EgressGuard);
            await using var browser = await ChromiumLauncher.Launch(program, hasSandbox);
            var page = await ChromiumLauncher.OpenPage(browser, proxy.Address);
            var run = new BrowserRun(page, proxy, prober.Secrets, plan.Timeout);
            return await run.Run(ListSteps(plan), cancellation);
        }
        catch (Exception e) when (e is PuppeteerException or ProcessException or Win32Exception or TimeoutException)
        {
            throw new NotCheckedException(
                "Chromium did not start. "
                    + "Where it cannot have a sandbox, as in some containers, set Checks:ChromiumSandbox to false."
            );
        }
        finally
        {
            prober.BrowserSlots.Release();
        }
    }

    protected override bool Accepts(Uri url) => url.Scheme is "http" or "https";

    private static List<TransactionStep> ListSteps(CheckPlan plan)
    {
        if (plan.Url is null || StartsByNavigating(plan.Steps))
            return plan.Steps;

        var openUrl = new TransactionStep(
            StepOrder: 0,
            StepAction.Navigate,
            Selector: null,
            plan.Url,
            Description: null
        );
        return [openUrl, .. plan.Steps];
    }

    private static bool StartsByNavigating(List<TransactionStep> steps) =>
        steps is [{ ActionType: StepAction.Navigate }, ..];
}
