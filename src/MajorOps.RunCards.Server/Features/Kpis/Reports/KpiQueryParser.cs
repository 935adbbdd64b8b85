using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>The period runs from one instant up to, and not including, another.</summary>
internal sealed record KpiQuery(
    TimeRange Period,
    string? AgencyId,
    IncidentSeverity? Severity,
    IReadOnlyList<Breakdown> By
);

internal sealed class KpiQueryParser(AgencyStore agencyStore, AgencyService agencies, ITransaction transaction)
{
    private const int MaxYears = 100;

    public async Task<KpiQuery> Parse(KpiFilter filter, bool listsIncidents)
    {
        var period = ParsePeriod(filter);
        var agencyId = await FindAgencyId(filter.Agency);
        var severity = QueryValues.ParseChoice<IncidentSeverity>("severity", filter.Severity);
        return new KpiQuery(period, agencyId, severity, ParseBreakdowns(filter.By, listsIncidents));
    }

    private static List<Breakdown> ParseBreakdowns(string? text, bool listsIncidents)
    {
        if (text is null)
            return [.. Enum.GetValues<Breakdown>().Where(by => listsIncidents || by != Breakdown.Incident)];

        var names = text.Split(',', StringSplitOptions.RemoveEmptyEntries);
        return [.. names.Select(name => QueryValues.ParseChoice<Breakdown>("by", name)!.Value).Distinct()];
    }

    private TimeRange ParsePeriod(KpiFilter filter)
    {
        var to = QueryValues.ParseInstant("to", filter.To) ?? transaction.Now.AddMilliseconds(1);
        var from = QueryValues.ParseInstant("from", filter.From) ?? to.AddYears(-1);
        if (from >= to || from.AddYears(MaxYears) < to)
        {
            throw ProblemException.Malformed(
                $"'from' must be before 'to', by at most {MaxYears} years. A date means the start of that day, in UTC."
            );
        }

        return new TimeRange(from, to);
    }

    private async Task<string?> FindAgencyId(string? slugOrId)
    {
        if (string.IsNullOrEmpty(slugOrId))
            return null;

        var agency = await agencyStore.Find(slugOrId);
        return agency?.Id ?? throw ProblemException.Malformed(await agencies.ExplainUnknown(slugOrId));
    }
}
