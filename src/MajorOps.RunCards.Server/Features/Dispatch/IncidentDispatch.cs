using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>The cards that an incident's alerts point to, best first, and the teams that it should page.</summary>
internal sealed record IncidentDispatch(IReadOnlyList<AlertMatch> Matches, IReadOnlyList<DueTeam> Due);

/// <summary>A team that the incident's cards, alerts or level call for.</summary>
/// <param name="Team">Its name. For a first contact who is in no team, the agency's name.</param>
/// <param name="Agency">The slug of the agency that it is called for, if any.</param>
/// <param name="Reason">Why it is due.</param>
/// <param name="Paged">Whether this incident has paged it, for any reason.</param>
/// <param name="Contact">Its entry on the agency's card, if it has one.</param>
internal sealed record DueTeam(string Team, string? Agency, string Reason, bool Paged, Contact? Contact);

/// <summary>An incident's dispatch, with the alerts (worst first) and the used cards that it went by.</summary>
internal sealed record DispatchResult(
    IncidentDispatch Dispatch,
    IReadOnlyList<StoredAlert> Alerts,
    List<UsedCard> UsedCards
);
