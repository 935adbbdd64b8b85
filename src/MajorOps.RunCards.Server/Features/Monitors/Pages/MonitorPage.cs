using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Features.Monitors.Templates;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>A response time that is shown as a tile, if it is known.</summary>
internal sealed record TimeFigure(string Name, int? Milliseconds);

/// <summary>One monitor, with its recent history and its settings.</summary>
internal sealed class MonitorPage(PageContext context, HealthMonitor monitor) : ConsolePage(context, monitor.Name)
{
    public HealthMonitor Monitor => monitor;

    /// <summary>Only just after its token was made.</summary>
    public required string? PingUrl { get; init; }

    public required RunCard? Card { get; init; }

    public required bool MayWrite { get; init; }

    public required CheckStats Stats { get; init; }

    public required ResponsePlot Plot { get; init; }

    public required IReadOnlyList<Downtime> Downtimes { get; init; }

    public required IReadOnlyList<LocationResult> Locations { get; init; }

    public required IReadOnlyList<TransactionResult> Steps { get; init; }

    public string FormAction => $"{Root}console/monitors/{monitor.Id}";

    // Rounded down, so that a month with a failure never shows as 100%.
    public string Uptime => Stats.UptimePercent is { } uptime ? $"{Math.Floor(uptime * 100) / 100}%" : "None";

    public override string Tab => "Health";

    public static string DescribeLength(Downtime downtime)
    {
        var length = Prose.Duration(TimeSpan.FromSeconds(downtime.DurationSeconds));
        return downtime.EndedAt is null ? $"{length} so far" : length;
    }

    public static string BandOf(TransactionResult step) =>
        step.Status switch
        {
            StepStatus.Passed => "Green",
            StepStatus.Failed => "Red",
            _ => "Pending",
        };

    public IEnumerable<TimeFigure> ListTimeFigures()
    {
        TimeFigure[] figures =
        [
            new("Last answer", monitor.LastResponseTime),
            new("Median", Stats.P50),
            new("95th percentile", Stats.P95),
            new("99th percentile", Stats.P99),
        ];
        return figures.Where(figure => figure.Milliseconds is not null);
    }

    public string Describe(LocationResult location)
    {
        var time = location.ResponseTime is null ? null : $"{location.ResponseTime} ms";
        return Prose.JoinWithDots(Ago(location.CheckedAt), time, location.ErrorMessage);
    }

    public string TitleOf(TransactionResult step)
    {
        var description = monitor.Steps.ElementAtOrDefault(step.StepOrder - 1)?.Description;
        return $"{step.StepOrder}. {description ?? step.ActionType.ToString()}";
    }

    public RazorSlice SettingsForm() => new Features_Monitors_Templates_MonitorSettings { Model = this };

    public override RazorSlice Content() => new Features_Monitors_Templates_Monitor { Model = this };
}
