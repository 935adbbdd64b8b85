using System.Security.Cryptography;
using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Every change that a person makes to a monitor, from the API or the console.</summary>
internal sealed class MonitorService(
    MonitorReader reader,
    MonitorWriter writer,
    MonitorPermissions permissions,
    MonitorValidator validator,
    Prober prober,
    ITransaction transaction
)
{
    private const int HeartbeatTokenLength = 40;

    public Task<HealthMonitor> Create(Body<NewMonitor> body, Caller caller)
    {
        var blank = new HealthMonitor
        {
            Id = transaction.NewId(),
            Name = "",
            Type = default,
            UserId = caller.Email,
            CreatedAt = transaction.Now,
            UpdatedAt = transaction.Now,
        };
        return Save(blank, body, caller, isNew: true);
    }

    public async Task<HealthMonitor> Update(string id, Body<MonitorChange> body, Caller caller)
    {
        var monitor = await GetWritable(id, caller);
        return await Save(monitor, body, caller, isNew: false);
    }

    public async Task<HealthMonitor> ReplaceSteps(string id, Body<StepList> body, Caller caller)
    {
        var monitor = await GetWritable(id, caller);
        var sent = body.Read();
        if (!body.Has("steps") && !body.Has("items"))
            throw ProblemException.Invalid("/steps", "'steps' is missing from the body.");

        var change = Body<MonitorChange>.From(new { steps = sent.Steps ?? sent.Items ?? [] });
        return await Save(monitor, change, caller, isNew: false);
    }

    public async Task<HealthMonitor> SetStatus(string id, MonitorStatus status, Caller caller)
    {
        var monitor = await GetWritable(id, caller);
        var saved = await writer.SetStatus(monitor, status, caller.Email);
        return saved.WithRefusalBy(prober);
    }

    public async Task Delete(string id, Caller caller)
    {
        var monitor = await GetWritable(id, caller);
        if (monitor.IsFromCard)
        {
            throw ProblemException.Conflict(
                "This monitor is one of its card's health URLs. Take it off the card, or pause it."
            );
        }
        await writer.Delete(monitor, caller.Email);
    }

    /// <summary>Only a monitor that waits for pings has a token, and only its hash is stored.</summary>
    private static HealthMonitor WithHeartbeatToken(HealthMonitor monitor, bool regenerate)
    {
        if (!monitor.IsPassive())
            return monitor with { HeartbeatHash = null };
        if (monitor.HeartbeatHash is not null && !regenerate)
            return monitor;

        var token = RandomNumberGenerator.GetHexString(HeartbeatTokenLength, lowercase: true);
        return monitor with { HeartbeatToken = token, HeartbeatHash = SecretHash.For(token) };
    }

    private static HealthMonitor WithoutLastResult(HealthMonitor monitor) =>
        monitor with
        {
            LastStatus = null,
            LastCheckedAt = null,
            LastResponseTime = null,
            LastStatusCode = null,
            LastError = null,
        };

    private async Task<HealthMonitor> GetWritable(string id, Caller caller)
    {
        var monitor = await reader.Get(id);
        if (!await permissions.MayWrite(caller, monitor))
            throw ProblemException.Forbidden("Only a MIM, or the team of the monitor's card, can change it.");
        return monitor;
    }

    private async Task<HealthMonitor> Save<T>(HealthMonitor before, Body<T> body, Caller caller, bool isNew)
        where T : MonitorChange
    {
        var sent = body.Read();
        var monitor = MonitorMerge.Apply(before, sent, body);
        await validator.Validate(monitor, isNew ? null : before, sent, caller);

        if (!monitor.HasSameTargetAndCard(before))
            monitor = await writer.ResetFindings(WithoutLastResult(monitor));
        if (isNew || !monitor.HasSameTarget(before) || !monitor.HasSameSchedule(before))
            monitor = monitor.StartedAt(transaction.Now);
        monitor = WithHeartbeatToken(monitor, regenerate: sent.RegenerateHeartbeatToken == true);

        var saved = await writer.Save(monitor with { BaselineAt = null }, caller.Email);
        return saved.WithRefusalBy(prober);
    }
}
