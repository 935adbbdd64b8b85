namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>One step of answering a page: its field in the API, its name in words, and when it was taken.</summary>
internal sealed record ResponseStep(string Field, string Name, DateTimeOffset? At)
{
    public const string Acknowledged = "acknowledgedAt";
    public const string Arrived = "arrivedAt";
    public const string Released = "releasedAt";

    /// <summary>All three, in order.</summary>
    public static List<ResponseStep> ListFor(TeamPage page) =>
        [
            new ResponseStep(Acknowledged, "Acknowledged", page.AcknowledgedAt),
            new ResponseStep(Arrived, "Arrived", page.ArrivedAt),
            new ResponseStep(Released, "Released", page.ReleasedAt),
        ];
}
