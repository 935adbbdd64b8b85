namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The <c>order</c> parameter of an incident's logs.</summary>
internal static class LogOrder
{
    public const string Help = "oldest first (the default), or newest.";

    private enum Order
    {
        Oldest,
        Newest,
    }

    public static bool IsNewestFirst(string? order) => QueryValues.ParseChoice<Order>("order", order) == Order.Newest;
}
