using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Alerts;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>The cards that an incident's alerts point to, best first. It links none of them.</summary>
internal sealed record IncidentDispatch(IReadOnlyList<AlertMatch> Matches);

/// <summary>An incident's dispatch, and the alerts that it went by, worst first.</summary>
internal sealed record DispatchResult(IncidentDispatch Dispatch, IReadOnlyList<StoredAlert> Alerts);
