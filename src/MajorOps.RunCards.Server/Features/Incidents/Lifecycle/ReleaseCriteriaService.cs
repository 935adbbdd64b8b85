using System.Text;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Lists and ticks what an incident's Tier 3 cards say must be true before it is over.</summary>
internal sealed class ReleaseCriteriaService(ReleaseCriteriaStore store, Timeline timeline, ITransaction transaction)
{
    public async Task<List<ReleaseCriterion>> List(Incident incident)
    {
        var cards = await store.ListTier3Cards(incident.Id);
        if (cards.Count == 0)
            return [];

        var ticks = await store.ListTicks(incident.Id);
        var criteria = new List<ReleaseCriterion>();
        foreach (var card in cards)
        {
            var content = StoredJson.Read<Tier3Content>(card.Content);
            foreach (var text in content.ReleaseCriteria.Distinct())
            {
                var id = Theme.Hash(Encoding.UTF8.GetBytes(card.Id + text));
                var tick = ticks.Find(tick => tick.CriterionId == id);
                criteria.Add(new ReleaseCriterion(id, card.Id, card.Title, text, tick?.TickedBy, tick?.TickedAt));
            }
        }

        return criteria;
    }

    public async Task<List<ReleaseCriterion>> ListUnmet(Incident incident)
    {
        var criteria = await List(incident);
        return criteria.FindAll(criterion => !criterion.Met);
    }

    public async Task<ReleaseCriterion> SetMet(Incident incident, string id, bool isMet, Caller caller)
    {
        var criteria = await List(incident);
        var criterion = criteria.Find(criterion => criterion.Id == id)
            ?? throw ProblemException.NotFound("release criterion", id);
        if (criterion.Met == isMet)
            return criterion;

        if (isMet)
            await store.AddTick(incident.Id, id, caller.Name);
        else
            await store.DeleteTick(incident.Id, id);

        var state = isMet ? "met" : "no longer met";
        var title = $"Release criterion {state}: {criterion.Title}";
        await timeline.Add(incident, caller.Name, TimelineEventType.Action, title, criterion.Criterion);
        return criterion with { TickedBy = isMet ? caller.Name : null, TickedAt = isMet ? transaction.Now : null };
    }

    /// <summary>After a relapse, what was true must be checked again.</summary>
    public Task UntickAll(Incident incident) => store.DeleteAllTicks(incident.Id);

    /// <summary>Says on the timeline what was still unticked when the incident was resolved.</summary>
    public async Task RecordUnmet(Incident incident, Caller caller)
    {
        var unmet = await ListUnmet(incident);
        if (unmet.Count == 0)
            return;

        var title = $"Resolved with {Prose.Count(unmet.Count, "release criterion", "release criteria")} unticked";
        var lines = unmet.Select(criterion => $"{criterion.Title}: {criterion.Criterion}");
        await timeline.Add(incident, caller.Name, TimelineEventType.Action, title, string.Join('\n', lines));
    }
}
