using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Drafts and publishes milestones, each of which captures the notes that led up to it.</summary>
internal sealed class MilestoneService(
    MilestoneStore store,
    NoteStore notes,
    IncidentStore incidents,
    Timeline timeline,
    EventLog events,
    ITransaction transaction
)
{
    private const int NotesInDraft = 50;

    public Task<Listing<Milestone>> List(Incident incident, PageRequest page) => store.List(incident.Id, page);

    public async Task<Milestone> Get(Incident incident, string id) =>
        await store.Find(incident.Id, id) ?? throw ProblemException.NotFound("milestone", id);

    public async Task<MilestoneDraft> Draft(Incident incident)
    {
        var card = await store.FindTemplateCard(incident.Id);
        var template = card is null ? null : StoredJson.Read<Tier2Content>(card.Content).CanTemplate;
        var body = $"Conditions: {template?.Conditions}\nActions: {template?.Actions}\nNeeds: {template?.Needs}";

        var newestNotes = await notes.ListNewestUncaptured(incident.Id, PageRequest.First(NotesInDraft));
        var uncaptured = await notes.CountUncaptured(incident.Id);
        return new MilestoneDraft(incident.Title, body, card?.Id, uncaptured, [.. newestNotes.Items.Reverse()]);
    }

    public async Task<Milestone> Cut(Incident incident, NewMilestone input, bool capturesAll, Caller caller)
    {
        var previous = await store.FindNewest(incident.Id);
        var milestone = new Milestone
        {
            Id = transaction.NewId(),
            IncidentId = incident.Id,
            Sequence = (previous?.Sequence ?? 0) + 1,
            Title = input.Title,
            Body = input.Body,
            StatusAtCut = incident.Status,
            NextUpdateEta = input.NextUpdateEta,
            CutBy = caller.Name,
            CutAt = transaction.Now,
            IsResolution = input.IsResolution ?? incident.IsResolved(),
        };
        await store.Add(milestone);
        if (capturesAll)
            await notes.CaptureAll(milestone);

        await CaptureNamedNotes(incident, milestone, input.MicroUpdateIds ?? []);

        var nextUpdateEta = incident.IsResolved() ? null : milestone.NextUpdateEta;
        await incidents.MarkCommunicatedAndPromise(incident.Id, nextUpdateEta);

        var title = $"Milestone {milestone.Sequence}: {milestone.Title}";
        await timeline.Add(incident, caller.Name, TimelineEventType.Update, title, milestone.Body, Visibility.Public);
        await events.Record("milestone.published", incident.Id, caller.Email, milestone, Visibility.Public);
        return milestone;
    }

    private async Task CaptureNamedNotes(Incident incident, Milestone milestone, IReadOnlyList<string> noteIds)
    {
        var errors = new ValidationErrors(transaction.Now);
        var seen = new HashSet<string>();
        foreach (var (index, given) in noteIds.Index())
        {
            var noteId = given.ToUpperInvariant();
            if (!seen.Add(noteId))
                continue;

            var wasCaptured = await notes.TryCapture(milestone, noteId);
            if (!wasCaptured)
            {
                errors.Add(
                    $"microUpdateIds/{index}",
                    $"{Prose.Quote(noteId)} is not a micro-update of {incident.Key}, "
                        + "or an earlier milestone has captured it."
                );
            }
        }

        errors.ThrowIfAny();
    }
}
