using System.Net;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Whether a link still leads somewhere. A demand to sign in shows that it does.</summary>
internal static class LinkProbe
{
    /// <summary>Why it is dead; null when it is not, or may not be checked.</summary>
    public static async Task<string?> Fault(this Prober prober, string url, CancellationToken cancellation) =>
        await prober.Run(new() { Type = MonitorType.Http, Url = url }, cancellation)
            is {
                Status: CheckStatus.Down,
                StatusCode: null or (int)HttpStatusCode.NotFound or (int)HttpStatusCode.Gone or >= 500
            } dead
            ? dead.ErrorMessage
            : null;
}
