using System.Text;
using MajorOps.RunCards.Markdown;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The steps of an incident's cards, with ticks that everyone shares.</summary>
/// <remarks>A Tier 2 or 3 card brings its agency's checklist with it, because the first minutes are written there.</remarks>
internal sealed class StepService(StepStore store, Timeline timeline, ITransaction transaction)
{
    public async Task<List<CardStep>> List(string incidentId)
    {
        var used = await store.ListUsedContent(incidentId);
        if (used.Count == 0)
            return [];

        var agencySteps = used.DistinctBy(content => content.AgencyId).SelectMany(ListAgencySteps);
        var steps = agencySteps.Concat(used.SelectMany(ListApplicationSteps));

        var ticks = (await store.ListTicks(incidentId)).ToDictionary(tick => tick.StepId);
        return [.. steps.Select(step => WithTick(step, ticks.GetValueOrDefault(step.Id)))];
    }

    public async Task<CardStep> SetDone(Incident incident, string id, bool isDone, Caller caller)
    {
        var steps = await List(incident.Id);
        var step = steps.Find(step => step.Id == id) ?? throw ProblemException.NotFound("step", id);
        if (step.Done == isDone)
            return step;

        var title = isDone ? $"Step done: {step.Card}" : $"Step unticked: {step.Card}";
        await timeline.Add(incident, caller.Name, TimelineEventType.Action, title, step.Text);
        if (!isDone)
        {
            await store.Delete(incident.Id, id);
            return WithTick(step, tick: null);
        }

        var tick = new StepTick
        {
            IncidentId = incident.Id,
            StepId = id,
            TickedBy = caller.Name,
            TickedAt = transaction.Now,
        };
        await store.Add(tick);
        return WithTick(step, tick);
    }

    private static CardStep WithTick(CardStep step, StepTick? tick) =>
        step with
        {
            DoneBy = tick?.TickedBy,
            DoneAt = tick?.TickedAt,
        };

    private static IEnumerable<CardStep> ListAgencySteps(UsedContent used)
    {
        var stored = StoredJson.Read<StoredCard>(used.AgencyCard);
        return CreateSteps(used with { RunCardId = null, Title = stored.Card.Name }, Checklist.Read(stored.Html));
    }

    private static IEnumerable<CardStep> ListApplicationSteps(UsedContent used)
    {
        if (used.Application is null)
            return [];

        var modes = StoredJson.Read<Tier3Content>(used.Application).KnownFailureModes;
        var items = modes.SelectMany(
            mode => mode.FirstResponse,
            (mode, text) => new ChecklistItem(mode.Name, TextNormaliser.OneLine(text))
        );
        return CreateSteps(used, items);
    }

    private static IEnumerable<CardStep> CreateSteps(UsedContent used, IEnumerable<ChecklistItem> items)
    {
        var earlierTexts = new List<string>();
        foreach (var item in items)
        {
            // A number tells steps with the same text apart.
            var earlierCopies = earlierTexts.Count(text => text == item.Text);
            earlierTexts.Add(item.Text);

            var identity = $"{used.RunCardId ?? used.AgencyId} {earlierCopies} {item.Text}";
            yield return new CardStep
            {
                Id = Theme.Hash(Encoding.UTF8.GetBytes(identity)),
                Agency = used.Agency,
                RunCardId = used.RunCardId,
                Card = used.Title!,
                Section = item.Section,
                Text = item.Text,
            };
        }
    }
}
