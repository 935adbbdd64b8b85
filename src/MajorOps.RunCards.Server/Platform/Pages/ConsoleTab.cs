namespace MajorOps.RunCards.Server.Platform.Pages;

/// <summary>A link of the console's top bar, shown to the roles of its policy.</summary>
internal sealed record ConsoleTab(string Name, string Path, string Policy)
{
    private static readonly ConsoleTab[] All =
    [
        new("Incidents", "console/incidents", Policies.ReadCards),
        new("Posture", "console/posture", Policies.SignedIn),
        new("Alerts", "console/alerts", Policies.ReadCards),
        new("Health", "console/monitors", Policies.ReadCards),
        new("Cards", "console/", Policies.ReadCards),
        new("Reviews", "console/reviews", Policies.ReadCards),
        new("Readiness", "console/readiness", Policies.SignedIn),
        new("KPIs", "console/kpis", Policies.SignedIn),
        new("Messages", "console/messages", Policies.Command),
    ];

    public static IEnumerable<ConsoleTab> VisibleTo(Caller caller) => All.Where(tab => caller.May(tab.Policy));
}
