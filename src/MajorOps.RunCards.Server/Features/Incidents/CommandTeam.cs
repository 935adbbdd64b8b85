namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>One role of the command team: its field in the API, its name in words, and who holds it.</summary>
internal sealed record CommandRole(string Field, string Name, string? Holder);

/// <summary>Who runs an incident.</summary>
internal sealed record CommandTeam(
    [Reads("line")] string? Mim = null,
    [Reads("line")] string? Sre = null,
    [Reads("line")] string? Leader = null,
    [Reads("line")] string? ServiceManager = null,
    [Reads("line")] string? CustomerOps = null
)
{
    public IEnumerable<CommandRole> Roles() =>
        [
            new CommandRole("mim", "MIM", Mim),
            new CommandRole("sre", "SRE lead", Sre),
            new CommandRole("leader", "Leader", Leader),
            new CommandRole("serviceManager", "Service manager", ServiceManager),
            new CommandRole("customerOps", "Customer operations", CustomerOps),
        ];

    /// <summary>The other team, with the roles that were sent taken from this one.</summary>
    public CommandTeam ApplyTo(CommandTeam before, Func<string, bool> wasSent) =>
        new(
            wasSent("mim") ? Mim : before.Mim,
            wasSent("sre") ? Sre : before.Sre,
            wasSent("leader") ? Leader : before.Leader,
            wasSent("serviceManager") ? ServiceManager : before.ServiceManager,
            wasSent("customerOps") ? CustomerOps : before.CustomerOps
        );
}
