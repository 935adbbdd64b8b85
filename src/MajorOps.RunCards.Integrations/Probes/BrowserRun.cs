using System.Diagnostics;
using System.Globalization;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using PuppeteerSharp;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>One run of a monitor's steps, each with the whole time-out. No text of the page is put in a result, because it may hold a secret.</summary>
internal sealed class BrowserRun(IPage page, BrowserGate gate, Secrets secrets, int timeoutSeconds)
{
    private const string HasText =
        "(selector, text) => [...document.querySelectorAll(selector)].some((it) => (it.innerText ?? it.textContent).includes(text) || it.value === text)";

    // In one go, so that the page cannot have become another host's by the time that the secret is in it.
    private const string Insert =
        "(field, origin, text) => field.ownerDocument.location.origin === origin && (field.focus(), field.ownerDocument.execCommand('insertText', false, text))";

    private bool _hasTypedSecret;
    private string? _unreached;

    public async Task<CheckResult> Run(List<TransactionStep> steps, CancellationToken cancellation)
    {
        page.DefaultTimeout = page.DefaultNavigationTimeout = 0;
        page.Dialog += (_, opened) => opened.Dialog.Accept();
        page.RequestFailed += (_, failed) =>
            _unreached =
                failed.Request.IsNavigationRequest && failed.Request.Frame == page.MainFrame
                    ? failed.Request.Url
                    : _unreached;

        var (results, verdict) = (new List<StepResult>(), CheckResult.Up);
        foreach (var step in steps)
        {
            var (started, result) = (
                Stopwatch.GetTimestamp(),
                new StepResult(step.StepOrder, step.ActionType, StepStatus.Skipped, 0, null)
            );
            if (verdict.Status == CheckStatus.Up)
            {
                try
                {
                    // The browser keeps real time, whatever the server's clock is.
                    var limit = TimeSpan
                        .FromSeconds(timeoutSeconds)
                        .Add(
                            TimeSpan.FromMilliseconds(
                                step.ActionType == StepAction.Wait ? TransactionProbe.LongestWait : 0
                            )
                        );
                    result = await Do(step, result with { Status = StepStatus.Passed }).WaitAsync(limit, cancellation);
                }
                catch (Exception e) when (!cancellation.IsCancellationRequested)
                {
                    var failure = Explain(step, e);
                    (result, verdict) = (
                        result with
                        {
                            Status = StepStatus.Failed,
                            ErrorMessage = failure.ErrorMessage,
                        },
                        failure.Status == CheckStatus.Down
                            ? CheckResult.Down($"Step {step.StepOrder}: {failure.ErrorMessage}")
                            : failure
                    );
                }
                result = result with { DurationMs = (int)Stopwatch.GetElapsedTime(started).TotalMilliseconds };
            }
            results.Add(result);
        }
        return verdict with
        {
            Steps = results,
            ResponseTime = verdict.Status == CheckStatus.Up ? results.Sum(result => result.DurationMs) : null,
        };
    }

    private async Task<StepResult> Do(TransactionStep step, StepResult passed)
    {
        if (step.Selector is not null && await IsInvalid(step.Selector))
            throw new InvalidDataException($"{Prose.Quote(step.Selector)} is not a CSS selector.");
        switch (step.ActionType)
        {
            case StepAction.Navigate:
                return await page.GoToAsync(step.Value) is { Status: >= System.Net.HttpStatusCode.BadRequest } answer
                    ? throw new InvalidDataException($"The page answered HTTP {(int)answer.Status}.")
                    : passed;
            case StepAction.Wait:
                await Task.Delay(int.Parse(step.Value!, CultureInfo.InvariantCulture));
                return passed;
            case StepAction.Screenshot:
                return _hasTypedSecret
                    ? passed with
                    {
                        Status = StepStatus.Skipped,
                        ErrorMessage =
                            "No picture is taken after a secret has been typed, because the page may show it.",
                    }
                    : passed with
                    {
                        Screenshot = await page.ScreenshotBase64Async(
                            new() { Type = ScreenshotType.Jpeg, Quality = 60 }
                        ),
                    };
            case StepAction.AssertText:
                await page.WaitForFunctionAsync(
                    HasText,
                    new WaitForFunctionOptions { PollingInterval = 50 },
                    step.Selector,
                    step.Value
                );
                return passed;
        }

        var element = await page.WaitForSelectorAsync(
            step.Selector,
            new() { Visible = step.ActionType == StepAction.AssertElement ? null : true }
        );
        if (step.ActionType == StepAction.Type && Secrets.NamedIn(step.Value).Any())
        {
            var (url, text) = (new Uri(page.Url), secrets.Fill(step.Value!, new(page.Url)));
            _hasTypedSecret = true;
            return await element.EvaluateFunctionAsync<bool>(Insert, $"{url.Scheme}://{url.Authority}", text)
                ? passed
                : throw new InvalidDataException($"{Prose.Quote(step.Selector!)} takes no text.");
        }
        await (
            step.ActionType switch
            {
                StepAction.Type => element.TypeAsync(step.Value),
                StepAction.Click => element.ClickAsync(),
                _ => Task.CompletedTask,
            }
        );
        return passed;
    }

    // A page that is being left cannot say.
    private async Task<bool> IsInvalid(string selector)
    {
        try
        {
            return await page.EvaluateFunctionAsync<bool>(
                "(selector) => { try { document.querySelector(selector); return false; } catch { return true; } }",
                selector
            );
        }
        catch (PuppeteerException)
        {
            return false;
        }
    }

    private CheckResult Explain(TransactionStep step, Exception failure) =>
        failure is NotCheckedException ? Prober.Explain(failure)
        : Uri.TryCreate(_unreached, UriKind.Absolute, out var url) && gate.FailureOf(url) is { } cause
            ? Prober.Explain(cause)
        : CheckResult.Down(
            failure switch
            {
                InvalidDataException => failure.Message,
                TimeoutException when step.Selector is null =>
                    $"Timed out: the page did not load within {timeoutSeconds} seconds.",
                TimeoutException =>
                    $"{Prose.Quote(step.Selector)} {(step.ActionType == StepAction.AssertText ? $"did not hold {Prose.Quote(step.Value!)}" : "was not there")} within {timeoutSeconds} seconds.",
                NavigationException =>
                    $"The page could not be loaded. {failure.Message.Split(' ').FirstOrDefault(word => word.StartsWith("net::", StringComparison.Ordinal))}",
                _ => step.Selector is null
                    ? "The browser could not do it."
                    : $"{Prose.Quote(step.Selector)} went away, or cannot be used for this.",
            }
        );
}
