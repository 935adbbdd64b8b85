namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>A responder answers a page. Taking an answer back, or sending a team home, is the MIM's call.</summary>
internal static class PagePermissions
{
    public static void EnsureMayChange(Caller caller, TeamPage before, TeamPage after)
    {
        if (caller.May(Policies.Command))
            return;

        var onlyAnswered = before with
        {
            AcknowledgedAt = after.AcknowledgedAt ?? before.AcknowledgedAt,
            ArrivedAt = after.ArrivedAt ?? before.ArrivedAt,
        };
        if (after != onlyAnswered)
            throw ProblemException.Forbidden(
                "A responder can set 'acknowledgedAt' and 'arrivedAt'. The rest is for a MIM."
            );
    }
}
