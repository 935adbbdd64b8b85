using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>A box on a card's page whose tick is shared.</summary>
/// <param name="Text">What the page finds it by.</param>
/// <param name="Done">Whether it is ticked.</param>
/// <param name="Path">Where a tick is sent, under the incident's address in the API.</param>
/// <param name="Field">The field of the body that holds the tick.</param>
internal sealed record SharedBox(string Text, bool Done, string Path, string Field);

/// <summary>What a card's page on the hosted site needs to know of its reader and its use.</summary>
/// <param name="MayDeclare">Null for a reader who is not signed in.</param>
/// <param name="IncidentKey">The open incident that its ticks are shared with, if there is one.</param>
/// <param name="Boxes">Its steps and release criteria in that incident.</param>
internal sealed record CardUse(bool? MayDeclare, string? IncidentKey, IReadOnlyList<SharedBox> Boxes);

/// <summary>Tells a card's page whether the card is in use, and what has been ticked.</summary>
internal sealed class CardUseService(
    AgencyStore agencies,
    CardLinkStore links,
    IncidentReader incidents,
    StepService steps,
    ReleaseCriteriaService releaseCriteria
)
{
    /// <summary>The card is named by an agency's slug or a run card's id.</summary>
    public async Task<CardUse> Describe(string card, Caller? caller)
    {
        var unused = new CardUse(caller?.May(Policies.Command), IncidentKey: null, Boxes: []);
        if (caller is null || !caller.May(Policies.ReadCards))
            return unused;

        var agency = await agencies.Find(card);
        if (await links.FindUnresolvedIncidentId(agency?.Id ?? card) is not { } incidentId)
            return unused;

        var incident = await incidents.Get(incidentId);
        var stepBoxes = (await steps.List(incidentId))
            .Where(step => (step.RunCardId ?? step.Agency) == card)
            .Select(step => new SharedBox(step.Text, step.Done, $"steps/{step.Id}", "done"));
        var criterionBoxes = (await releaseCriteria.List(incident))
            .Where(criterion => criterion.RunCardId == card)
            .Select(criterion => new SharedBox(
                criterion.Criterion,
                criterion.Met,
                $"release-criteria/{criterion.Id}",
                "met"
            ));
        return unused with { IncidentKey = incident.Key, Boxes = [.. stepBoxes, .. criterionBoxes] };
    }
}
