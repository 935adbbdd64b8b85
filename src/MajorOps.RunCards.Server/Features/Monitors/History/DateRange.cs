using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Both ends count.</summary>
internal sealed record Period(DateTimeOffset From, DateTimeOffset To);

/// <summary>The period that a request asks for.</summary>
internal sealed record DateRange
{
    [FromQuery(Name = "startDate"), Description("An instant or a date.")]
    public string? StartDate { get; init; }

    [FromQuery(Name = "endDate"), Description("A date means its end. Default: now.")]
    public string? EndDate { get; init; }

    public required HttpRequest Request { get; init; }

    public Period ToPeriod(DateTimeOffset now, TimeSpan defaultLength)
    {
        // Clients of other monitoring tools spell these two with an underscore.
        string? start = StartDate ?? Request.Query["start_date"];
        string? end = EndDate ?? Request.Query["end_date"];

        var to = ParseEnd(end) ?? now;
        var from = QueryValues.ParseInstant("startDate", start) ?? to - defaultLength;
        if (from > to)
            throw ProblemException.Malformed("'startDate' is after 'endDate'.");
        return new Period(from, to);
    }

    private static DateTimeOffset? ParseEnd(string? text)
    {
        var instant = QueryValues.ParseInstant("endDate", text);
        var hasTimeOfDay = text is not null && text.Contains(':');
        return hasTimeOfDay ? instant : instant?.AddDays(1).AddMilliseconds(-1);
    }
}
