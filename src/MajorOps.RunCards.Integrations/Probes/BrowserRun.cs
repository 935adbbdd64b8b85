using System.Diagnostics;
using System.Globalization;
using System.Net;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using PuppeteerSharp;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>
/// One run of a monitor's steps, each with the whole time-out. No text of the page is put in a result, because it may
/// hold a secret.
/// </summary>
internal sealed class BrowserRun(IPage page, EgressProxy proxy, Secrets secrets, int timeoutSeconds)
{
    private const int NoTimeout = 0;
    private const int ScreenshotQuality = 60;
    private const int PollingMilliseconds = 50;

    private const string HasTextScript =
        "(selector, text) => [...document.querySelectorAll(selector)]"
        + ".some((it) => (it.innerText ?? it.textContent).includes(text) || it.value === text)";

    // One script checks and inserts, so that the page cannot become another host's between the two.
    private const string InsertAtOriginScript =
        "(field, origin, text) => field.ownerDocument.location.origin === origin"
        + " && (field.focus(), field.ownerDocument.execCommand('insertText', false, text))";

    private const string IsInvalidSelectorScript =
        "(selector) => { try { document.querySelector(selector); return false; } catch { return true; } }";

    private bool _hasTypedSecret;
    private string? _failedNavigationUrl;

    /// <summary>Up until a step fails.</summary>
    private CheckResult _verdict = CheckResult.Up;

    private bool HasFailed => _verdict.Status != CheckStatus.Up;

    public async Task<CheckResult> Run(List<TransactionStep> steps, CancellationToken cancellation)
    {
        page.DefaultNavigationTimeout = NoTimeout;
        page.DefaultTimeout = NoTimeout;
        page.Dialog += (_, opened) => opened.Dialog.Accept();
        page.RequestFailed += RecordFailedNavigation;

        var results = new List<StepResult>();
        foreach (var step in steps)
        {
            var result = HasFailed ? CreateResult(step, StepStatus.Skipped) : await RunStep(step, cancellation);
            results.Add(result);
        }

        int? responseTime = HasFailed ? null : results.Sum(result => result.DurationMs);
        return _verdict with { Steps = results, ResponseTime = responseTime };
    }

    private static StepResult CreateResult(TransactionStep step, StepStatus status, string? error = null) =>
        new(step.StepOrder, step.ActionType, status, DurationMs: 0, error);

    private void RecordFailedNavigation(object? sender, RequestEventArgs failed)
    {
        if (failed.Request.IsNavigationRequest && failed.Request.Frame == page.MainFrame)
            _failedNavigationUrl = failed.Request.Url;
    }

    private async Task<StepResult> RunStep(TransactionStep step, CancellationToken cancellation)
    {
        var startedAt = Stopwatch.GetTimestamp();
        StepResult result;
        try
        {
            // The browser keeps real time, whatever the server's clock is.
            var timeout = GetTimeout(step);
            result = await Perform(step).WaitAsync(timeout, cancellation);
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            var failure = ExplainFailure(step, e);
            var isDown = failure.Status == CheckStatus.Down;
            _verdict = isDown ? CheckResult.Down($"Step {step.StepOrder}: {failure.ErrorMessage}") : failure;
            result = CreateResult(step, StepStatus.Failed, failure.ErrorMessage);
        }

        var elapsed = Stopwatch.GetElapsedTime(startedAt);
        return result with { DurationMs = (int)elapsed.TotalMilliseconds };
    }

    private TimeSpan GetTimeout(TransactionStep step)
    {
        var timeout = TimeSpan.FromSeconds(timeoutSeconds);
        if (step.ActionType == StepAction.Wait)
            timeout += TimeSpan.FromMilliseconds(StepValidator.MaxWaitMilliseconds);
        return timeout;
    }

    private async Task<StepResult> Perform(TransactionStep step)
    {
        if (step.Selector is not null && await IsInvalidSelector(step.Selector))
            throw new InvalidDataException($"{Prose.Quote(step.Selector)} is not a CSS selector.");

        switch (step.ActionType)
        {
            case StepAction.Screenshot:
                return await TakeScreenshot(step);
            case StepAction.Navigate:
                await Navigate(step);
                break;
            case StepAction.Wait:
                await Task.Delay(int.Parse(step.Value!, CultureInfo.InvariantCulture));
                break;
            case StepAction.AssertText:
                await WaitForText(step);
                break;
            default:
                await UseElement(step);
                break;
        }
        return CreateResult(step, StepStatus.Passed);
    }

    private async Task Navigate(TransactionStep step)
    {
        var response = await page.GoToAsync(step.Value);
        if (response is { Status: >= HttpStatusCode.BadRequest })
            throw new InvalidDataException($"The page answered HTTP {(int)response.Status}.");
    }

    private async Task<StepResult> TakeScreenshot(TransactionStep step)
    {
        if (_hasTypedSecret)
        {
            const string Reason = "No picture is taken after a secret has been typed, because the page may show it.";
            return CreateResult(step, StepStatus.Skipped, Reason);
        }

        var options = new ScreenshotOptions { Type = ScreenshotType.Jpeg, Quality = ScreenshotQuality };
        var screenshot = await page.ScreenshotBase64Async(options);
        return CreateResult(step, StepStatus.Passed) with { Screenshot = screenshot };
    }

    private async Task WaitForText(TransactionStep step)
    {
        var options = new WaitForFunctionOptions { PollingInterval = PollingMilliseconds };
        await page.WaitForFunctionAsync(HasTextScript, options, step.Selector, step.Value);
    }

    private async Task UseElement(TransactionStep step)
    {
        var options = new WaitForSelectorOptions
        {
            Visible = step.ActionType == StepAction.AssertElement ? null : true,
        };
        var element = await page.WaitForSelectorAsync(step.Selector, options);

        if (step.ActionType == StepAction.Click)
            await element.ClickAsync();
        else if (step.ActionType == StepAction.Type && Secrets.AreNamedIn(step.Value))
            await TypeSecret(element, step);
        else if (step.ActionType == StepAction.Type)
            await element.TypeAsync(step.Value);
    }

    private async Task TypeSecret(IElementHandle element, TransactionStep step)
    {
        var url = new Uri(page.Url);
        var text = secrets.Fill(step.Value!, url);
        _hasTypedSecret = true;

        var origin = $"{url.Scheme}://{url.Authority}";
        var isInserted = await element.EvaluateFunctionAsync<bool>(InsertAtOriginScript, origin, text);
        if (!isInserted)
            throw new InvalidDataException($"{Prose.Quote(step.Selector!)} takes no text.");
    }

    private async Task<bool> IsInvalidSelector(string selector)
    {
        try
        {
            return await page.EvaluateFunctionAsync<bool>(IsInvalidSelectorScript, selector);
        }
        catch (PuppeteerException)
        {
            // A page that is being left cannot run the script.
            return false;
        }
    }

    private CheckResult ExplainFailure(TransactionStep step, Exception failure)
    {
        if (failure is NotCheckedException)
            return CheckResult.FromException(failure);
        if (FindProxyFailure() is { } cause)
            return CheckResult.FromException(cause);
        return CheckResult.Down(DescribeFailure(step, failure));
    }

    private Exception? FindProxyFailure() =>
        Uri.TryCreate(_failedNavigationUrl, UriKind.Absolute, out var url) ? proxy.FindFailure(url) : null;

    private string DescribeFailure(TransactionStep step, Exception failure)
    {
        if (failure is InvalidDataException)
            return failure.Message;
        if (failure is TimeoutException)
            return DescribeTimeout(step);
        if (failure is NavigationException)
            return $"The page could not be loaded. {FindChromiumErrorCode(failure.Message)}";
        if (step.Selector is null)
            return "The browser could not do it.";
        return $"{Prose.Quote(step.Selector)} went away, or cannot be used for this.";
    }

    private string DescribeTimeout(TransactionStep step)
    {
        if (step.Selector is null)
            return $"Timed out: the page did not load within {timeoutSeconds} seconds.";

        var selector = Prose.Quote(step.Selector);
        if (step.ActionType == StepAction.AssertText)
            return $"{selector} did not hold {Prose.Quote(step.Value!)} within {timeoutSeconds} seconds.";
        return $"{selector} was not there within {timeoutSeconds} seconds.";
    }

    private static string? FindChromiumErrorCode(string message) =>
        message.Split(' ').FirstOrDefault(word => word.StartsWith("net::", StringComparison.Ordinal));
}
