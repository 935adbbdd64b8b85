using System.Net;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Whether a link still leads somewhere. A demand to sign in shows that it does.</summary>
internal static class LinkProbe
{
    /// <summary>Why it is dead; null when it is not, or may not be checked.</summary>
    public static async Task<string?> FindLinkFault(this Prober prober, string url, CancellationToken cancellation)
    {
        var plan = new CheckPlan { Type = MonitorType.Http, Url = url };
        var result = await prober.Run(plan, cancellation);
        return IsDead(result) ? result.ErrorMessage : null;
    }

    private static bool IsDead(CheckResult result)
    {
        if (result.Status != CheckStatus.Down)
            return false;

        var isUnreachable = result.StatusCode is null;
        var isMissing = result.StatusCode is (int)HttpStatusCode.NotFound or (int)HttpStatusCode.Gone;
        var isServerError = result.StatusCode >= (int)HttpStatusCode.InternalServerError;
        return isUnreachable || isMissing || isServerError;
    }
}
