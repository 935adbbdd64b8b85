using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Posture;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>Reads an incident's brief. The page is given only what leaders may read, whoever is looking.</summary>
internal sealed class BriefLoader(PublishedLineStore lines, MilestoneStore milestones, StatusUpdateService updates)
{
    private const int MaxReportsOfEachKind = 100;

    public async Task<BriefPage> Load(PageContext context, Incident incident, Caller caller)
    {
        var line = await lines.FindNewest(incident.Id);
        var newestMilestones = await milestones.ListNewest(incident.Id, MaxReportsOfEachKind);
        var newest = PageRequest.First(MaxReportsOfEachKind);
        var publicUpdates = await updates.List(incident, caller, newest, newestFirst: true, only: Visibility.Public);

        List<BriefReport> reports =
        [
            .. newestMilestones.Select(milestone => new BriefReport(milestone.CutAt, milestone.Title, milestone.Body)),
            .. publicUpdates.Items.Select(update => new BriefReport(update.Timestamp, Title: null, update.Content)),
        ];
        return new BriefPage(context, incident.Summary(), line, [.. reports.OrderByDescending(report => report.At)]);
    }
}
