using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>What any check finds. The response time is in milliseconds, and null when nothing answered.</summary>
internal sealed record CheckResult(
    CheckStatus Status,
    string? ErrorMessage = null,
    int? StatusCode = null,
    int? ResponseTime = null,
    IReadOnlyList<StepResult>? Steps = null
)
{
    public static CheckResult Up { get; } = new(CheckStatus.Up);

    /// <summary>
    /// Not checked, because the name has no address. For a target that used to answer, that is an outage.
    /// </summary>
    public bool IsNameUnknown { get; init; }

    public static CheckResult Down(string why, int? statusCode = null) => new(CheckStatus.Down, why, statusCode);

    public static CheckResult NotChecked(string why) => new(CheckStatus.NotChecked, $"Not checked: {why}");

    public static CheckResult FromException(Exception exception)
    {
        var cause = exception.GetBaseException();
        if (cause is NotCheckedException refusal)
            return NotChecked(refusal.Message) with { IsNameUnknown = refusal.IsNameUnknown };
        if (cause is CertificateException)
            return Down(cause.Message);
        return Down(NetworkFault.Describe(exception));
    }
}
