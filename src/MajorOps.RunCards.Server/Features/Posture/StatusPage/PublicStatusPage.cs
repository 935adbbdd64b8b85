using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Posture.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>The page that tells the world how things stand.</summary>
internal sealed class PublicStatusPage(PageContext context, PublicStatus status) : ConsolePage(context, "Status")
{
    public IReadOnlyList<PublicIncident> Incidents => status.Items;

    public bool IsAllClear => status.Items.All(incident => incident.ResolvedAt is not null);

    public static string BandOf(PublicIncident incident) =>
        incident.Status switch
        {
            IncidentStatus.Resolved => "Green",
            IncidentStatus.Monitoring => "Amber",
            _ => "Red",
        };

    public string Describe(PublicIncident incident)
    {
        var state = incident.ResolvedAt is { } resolvedAt ? $"resolved {When(resolvedAt)} UTC" : incident.Line;
        return Prose.JoinWithDots($"Since {Prose.DateAndTime(incident.DetectedAt)}", state);
    }

    public override RazorSlice Content() => new Features_Posture_Templates_Status { Model = this };
}
