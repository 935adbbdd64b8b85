using System.Globalization;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>How long a page waits for an answer before the next contact is called.</summary>
internal sealed record PagingSettings : ISettings
{
    private static readonly TimeSpan MaxDelay = TimeSpan.FromDays(7);

    public static string Section => "Paging";

    /// <summary>The wait before each escalation, with commas. The last one repeats, and zero ends them.</summary>
    public string EscalateAfter { get; init; } = "00:05:00";

    public string? FindProblem()
    {
        var isValid = EscalateAfter.Split(',').All(text => ParseDelay(text) is not null);
        return isValid ? null : "Paging:EscalateAfter must be durations of up to a week, such as 00:05:00,00:10:00.";
    }

    public TimeSpan DelayAfter(int escalations)
    {
        var delays = EscalateAfter.Split(',');
        var text = delays[Math.Min(escalations, delays.Length - 1)];
        return ParseDelay(text)!.Value;
    }

    private static TimeSpan? ParseDelay(string text)
    {
        // .NET would read a bare number as days.
        if (!text.Contains(':') || !TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var delay))
            return null;

        return delay >= TimeSpan.Zero && delay <= MaxDelay ? delay : null;
    }
}
