using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Server.Features.Reviews;
using MajorOps.RunCards.Server.Platform.Access;
using MajorOps.RunCards.Server.Platform.Http;
using MajorOps.RunCards.Server.Platform.Storage;

namespace MajorOps.RunCards.Cli.Demo;

/// <summary>What the demo's MIM can do to an incident. Each step says at which minute of it that happens.</summary>
internal sealed class ScriptedIncident(
    TransactionRunner<IncidentServices> runner,
    SampleClock clock,
    Caller mim,
    string id,
    DateTimeOffset start
)
{
    public Task Change(int minute, object fields) =>
        At(minute, (services, incident) => services.Incidents.Change(incident, Body<IncidentChange>.From(fields), mim));

    public Task MoveTo(int minute, Phase phase) =>
        At(minute, (services, incident) => services.Incidents.Move(incident, new PhaseChange(phase), mim));

    public Task UseCard(int minute, NewLink link) =>
        At(minute, (services, incident) => services.CardLinks.Link(incident, link, mim));

    public Task Page(int minute, string team) => Page(minute, new NewPage(team));

    /// <summary>Writes down a page that has been answered.</summary>
    public Task Page(int minute, string team, int paged, int acknowledged, int arrived)
    {
        var page = new NewPage(
            team,
            PagedAt: start.AddMinutes(paged),
            AcknowledgedAt: start.AddMinutes(acknowledged),
            ArrivedAt: start.AddMinutes(arrived)
        );
        return Page(minute, page);
    }

    public Task Join(int minute, Joining person) =>
        At(minute, (services, incident) => services.Participants.Join(incident, person, mim));

    public Task Raise(int minute, HypothesisChange hypothesis) =>
        At(minute, (services, incident) => services.Hypotheses.Raise(incident, hypothesis, mim));

    public Task OpenPath(int minute, RecoveryPathChange path) =>
        At(minute, (services, incident) => services.Paths.Open(incident, path, mim));

    public Task Note(int minute, string text) =>
        At(minute, (services, incident) => services.Notes.Post(incident, new NewMicroUpdate(text), mim));

    public Task TellCustomers(int minute, string text)
    {
        var update = new NewStatusUpdate(text, Visibility.Public, OnStatusPage: true);
        return At(minute, (services, incident) => services.Updates.Post(incident, update, mim));
    }

    public Task CutMilestone(int minute, NewMilestone milestone) =>
        At(minute, (services, incident) => services.Milestones.Cut(incident, milestone, capturesAll: true, mim));

    /// <summary>With no time for objections.</summary>
    public Task PublishPosture(int minute, NewProposal proposal) =>
        At(minute, (services, incident) => services.Posture.Propose(incident, proposal, mim, TimeSpan.Zero));

    public Task CompleteAfterAction(int minute, string summary)
    {
        var body = Body<AfterActionChange>.From(new { summary, completedAt = start.AddMinutes(minute) });
        return At(minute, (services, incident) => services.AfterActions.Save(incident, body, mim));
    }

    public Task AddActionItem(int minute, NewActionItem item) =>
        At(minute, (services, incident) => services.ActionItems.Add(incident, item, mim));

    public Task ConfirmOldestReview(int minute) => At(minute, async (services, _) =>
        {
            var open = await services.Reviews.ListOpen();
            var closure = new ReviewClosure(ReviewOutcome.Confirmed, Note: null, mim.Name, clock.Now);
            await services.ReviewCloser.Close(open[0], closure);
        });

    private Task Page(int minute, NewPage page) =>
        At(minute, (services, incident) => services.Pages.PageTeam(incident, page, mim));

    private Task At(int minute, Func<IncidentServices, Incident, Task> step)
    {
        clock.Now = start.AddMinutes(minute);
        return runner.Write(async services =>
        {
            var incident = await services.Reader.Get(id);
            await step(services, incident);
        });
    }
}
