using System.Text.Json.Nodes;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>A MIM's forms for telling leaders: the posture, milestones and status updates.</summary>
internal sealed class ReportForms(
    PostureService posture,
    MilestoneService milestones,
    StatusUpdateService updates,
    ITransaction transaction
)
{
    /// <summary>The audience that stands for a public update which also goes on the status page.</summary>
    public const string WorldAudience = "world";

    private const int MaxMinutesToNextUpdate = 24 * 60;

    public async Task<string?> TrySubmit(IncidentForm form)
    {
        switch (form.Action)
        {
            case "propose":
                await Propose(form);
                return PagePlaces.Posture;
            case "milestone":
                await CutMilestone(form);
                return PagePlaces.Tell;
            case "update":
                await PostUpdate(form);
                return PagePlaces.Tell;
            default:
                return null;
        }
    }

    private async Task Propose(IncidentForm form)
    {
        var input = form.Read<NewProposal>(new JsonObject { ["line"] = form.ReadExposureLine() });
        await posture.Propose(form.Incident, input, form.Caller);
    }

    private async Task CutMilestone(IncidentForm form)
    {
        var minutes = form.Fields.Number("minutes") ?? 0;
        var makesPromise = minutes is > 0 and <= MaxMinutesToNextUpdate;
        var nextUpdateEta = makesPromise ? Prose.Iso(transaction.Now.AddMinutes(minutes)) : null;
        var input = form.Read<NewMilestone>(new JsonObject { ["nextUpdateEta"] = nextUpdateEta });
        await milestones.Cut(form.Incident, input, capturesAll: true, form.Caller);
    }

    private async Task PostUpdate(IncidentForm form)
    {
        var overrides = new JsonObject { ["source"] = "web" };
        if (form.Fields.Text("visibility") == WorldAudience)
        {
            overrides["visibility"] = "public";
            overrides["onStatusPage"] = true;
        }

        await updates.Post(form.Incident, form.Read<NewStatusUpdate>(overrides), form.Caller);
    }
}
