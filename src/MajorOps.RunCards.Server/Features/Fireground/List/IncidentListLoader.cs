using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Posture;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>Reads what the list of incidents shows.</summary>
internal sealed class IncidentListLoader(PostureBoard board, IncidentStore incidents, RepositoryFiles files)
{
    private const int ResolvedPerPage = 20;

    public async Task<IncidentListPage> Load(PageContext context, string? cursor)
    {
        var live = await board.ListCurrent();
        var filter = new IncidentFilter(IncidentStatus.Resolved);
        var resolved = await incidents.List(filter, PageRequest.From(cursor, ResolvedPerPage));
        return new IncidentListPage(context, files.Lifecycle, live, resolved);
    }
}
