using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>What a report is asked for with, as it was typed.</summary>
internal sealed record KpiFilter
{
    [FromQuery(Name = "from")]
    [Description("A date or instant. The default is a year before 'to'.")]
    public string? From { get; init; }

    [FromQuery(Name = "to")]
    [Description("The first instant after the period. The default is now.")]
    public string? To { get; init; }

    [FromQuery(Name = "agency")]
    [Description("Only incidents that used one of its cards.")]
    public string? Agency { get; init; }

    [FromQuery(Name = "severity")]
    public string? Severity { get; init; }

    [FromQuery(Name = "by")]
    [Description(
        "Any of month, severity, agency, team and incident, with commas. The default is all, but for incident in JSON."
    )]
    public string? By { get; init; }
}
