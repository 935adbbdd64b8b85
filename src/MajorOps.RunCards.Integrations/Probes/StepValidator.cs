using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Checks that a transaction's step has what its action needs.</summary>
internal static class StepValidator
{
    public const int MaxWaitMilliseconds = 30_000;

    public static IEnumerable<PlanError> Validate(TransactionStep step)
    {
        if (step.Selector is null && NeedsSelector(step.ActionType))
            yield return CreateError(step, "selector", "needs a 'selector'");
        if (FindValueProblem(step) is { } problem)
            yield return CreateError(step, "value", problem);
    }

    private static bool NeedsSelector(StepAction action) =>
        action is StepAction.Click or StepAction.Type or StepAction.AssertText or StepAction.AssertElement;

    private static string? FindValueProblem(TransactionStep step)
    {
        var action = step.ActionType;
        var needsValue = action is StepAction.Type or StepAction.AssertText;
        if (needsValue && step.Value is null)
            return "needs a 'value'";
        if (action != StepAction.Type && Secrets.AreNamedIn(step.Value))
            return "cannot name a secret: only a step that types can";
        if (action == StepAction.Navigate && !IsWebUrlWithoutPassword(step.Value ?? ""))
            return "needs a 'value' that starts with https:// or http://, and holds no password";
        if (action == StepAction.Wait && !IsAllowedWait(step.Value))
            return $"needs a 'value' in milliseconds, up to {MaxWaitMilliseconds}";
        return null;
    }

    private static bool IsWebUrlWithoutPassword(string text) => Urls.IsWeb(text) && new Uri(text).UserInfo == "";

    private static bool IsAllowedWait(string? text) =>
        int.TryParse(text, out var milliseconds) && milliseconds is >= 0 and <= MaxWaitMilliseconds;

    private static PlanError CreateError(TransactionStep step, string field, string problem) =>
        new($"steps/{step.StepOrder - 1}/{field}", $"Step {step.StepOrder} {problem}.");
}
