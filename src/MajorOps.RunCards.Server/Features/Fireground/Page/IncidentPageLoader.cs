using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>Reads the fireground. Every read is bounded, so a long incident opens as quickly as a short one.</summary>
internal sealed class IncidentPageLoader(
    CardFactsLoader cardLoader,
    ReportFactsLoader reportLoader,
    WorkFactsLoader workLoader,
    RecordFactsLoader recordLoader
)
{
    public async Task<IncidentPage> Load(PageContext context, Incident incident, string? searchWords)
    {
        var cards = await cardLoader.Load(incident, searchWords);
        var reports = await reportLoader.Load(incident);
        var work = await workLoader.Load(incident);
        var record = await recordLoader.Load(incident, context.Caller!);
        return new IncidentPage(context, incident)
        {
            Cards = cards,
            Reports = reports,
            Work = work,
            Record = record,
        };
    }
}
