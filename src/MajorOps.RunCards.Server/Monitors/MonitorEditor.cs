using System.Security.Cryptography;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>Every change to a monitor, from the API or the console. It is for a MIM, or the team of the monitor's card.</summary>
internal sealed class MonitorEditor(Session db, Caller caller, Prober prober)
{
    private const int MostSteps = 50;
    private const int MostForOneCard = 100;

    public async Task<bool> MayWrite(string? runCardId) =>
        caller.May(Policies.Command)
        || (runCardId is not null && new CardEditor(db, caller).MayWrite(await db.GetCard(runCardId)));

    public async Task<HealthMonitor> Writable(string id) =>
        await db.GetMonitor(id) is var monitor && await MayWrite(monitor.RunCardId)
            ? monitor
            : throw ProblemException.Forbidden("Only a MIM, or the team of the monitor's card, can change it.");

    public Task<HealthMonitor> Create(Body<NewMonitor> body) =>
        Save(
            new()
            {
                Id = db.NewId(),
                Name = "",
                Type = default,
                UserId = caller.Email,
                CreatedAt = db.Now,
                UpdatedAt = db.Now,
            },
            body,
            isNew: true
        );

    public async Task<HealthMonitor> Update(string id, Body<MonitorChange> body) =>
        await Save(await Writable(id), body, isNew: false);

    public async Task Delete(string id)
    {
        var monitor = await Writable(id);
        await db.DeleteMonitor(
            monitor.IsFromCard
                ? throw ProblemException.Conflict(
                    "This monitor is one of its card's health URLs. Take it off the card, or pause it."
                )
                : monitor,
            caller.Email
        );
    }

    // A null puts a setting back to its default.
    private static HealthMonitor Apply<T>(HealthMonitor now, T sent, Body<T> body)
        where T : MonitorChange =>
        now with
        {
            Name = body.Keep("name", sent.Name, now.Name),
            Type = sent.Type ?? now.Type,
            Url = body.Or("url", sent.Url, now.Url),
            RunCardId = body.Or("runCardId", sent.RunCardId?.ToUpperInvariant(), now.RunCardId),
            Interval = body.Or("interval", sent.Interval ?? 60, now.Interval),
            Timeout = body.Or("timeout", sent.Timeout ?? 10, now.Timeout),
            FailureThreshold = body.Or("failureThreshold", sent.FailureThreshold ?? 1, now.FailureThreshold),
            AlertCooldownMinutes = body.Or(
                "alertCooldownMinutes",
                sent.AlertCooldownMinutes ?? 5,
                now.AlertCooldownMinutes
            ),
            ExpectedJsonPath = body.Or("expectedJsonPath", sent.ExpectedJsonPath, now.ExpectedJsonPath),
            ExpectedJsonValue = body.Or("expectedJsonValue", sent.ExpectedJsonValue, now.ExpectedJsonValue),
            ExpectedDnsValue = body.Or("expectedDnsValue", sent.ExpectedDnsValue, now.ExpectedDnsValue),
            DomainExpiryWarnDays = body.Or("domainExpiryWarnDays", sent.DomainExpiryWarnDays, now.DomainExpiryWarnDays),
            WsSendMessage = body.Or("wsSendMessage", sent.WsSendMessage, now.WsSendMessage),
            WsExpectedResponse = body.Or("wsExpectedResponse", sent.WsExpectedResponse, now.WsExpectedResponse),
            HeartbeatInterval = body.Or("heartbeatInterval", sent.HeartbeatInterval, now.HeartbeatInterval),
            ExpectedCronExpression = body.Or(
                "expectedCronExpression",
                sent.ExpectedCronExpression,
                now.ExpectedCronExpression
            ),
            TimeZone = body.Or("timeZone", sent.TimeZone, now.TimeZone),
            GracePeriodSeconds = body.Or("gracePeriodSeconds", sent.GracePeriodSeconds, now.GracePeriodSeconds),
            Steps = body.Or<Steps>(
                "steps",
                [
                    .. (sent.Steps ?? []).Select(
                        (step, index) =>
                            new TransactionStep(index + 1, step.ActionType, step.Selector, step.Value, step.Description)
                    ),
                ],
                now.Steps
            ),
            AnomalyDetectionEnabled = body.Or(
                "anomalyDetectionEnabled",
                sent.AnomalyDetectionEnabled ?? false,
                now.AnomalyDetectionEnabled
            ),
            AnomalySensitivity = body.Or("anomalySensitivity", sent.AnomalySensitivity ?? 2, now.AnomalySensitivity),
            CheckLocationsEnabled = body.Or(
                "checkLocationsEnabled",
                sent.CheckLocationsEnabled ?? false,
                now.CheckLocationsEnabled
            ),
            CheckLocationIds = body.Or<Names>(
                "checkLocationIds",
                [.. (sent.CheckLocationIds ?? []).Select(Words.Slug).Distinct()],
                now.CheckLocationIds
            ),
            ComponentId = body.Or("componentId", sent.ComponentId, now.ComponentId),
            EscalationPolicyId = body.Or("escalationPolicyId", sent.EscalationPolicyId, now.EscalationPolicyId),
        };

    private async Task<HealthMonitor> Save<T>(HealthMonitor before, Body<T> body, bool isNew)
        where T : MonitorChange
    {
        var sent = body.Read();
        var monitor = Probe.Of(sent.Type ?? before.Type).Completed(Apply(before, sent, body));
        await Check(monitor, isNew ? null : before, sent);

        if ((monitor.Type, monitor.Url, monitor.RunCardId) != (before.Type, before.Url, before.RunCardId))
            monitor = await db.Forget(monitor) with
            {
                LastStatus = null,
                LastCheckedAt = null,
                LastResponseTime = null,
                LastStatusCode = null,
                LastError = null,
            };
        if (
            isNew
            || (
                monitor.Type,
                monitor.Url,
                monitor.Interval,
                monitor.HeartbeatInterval,
                monitor.ExpectedCronExpression,
                monitor.TimeZone
            )
                != (
                    before.Type,
                    before.Url,
                    before.Interval,
                    before.HeartbeatInterval,
                    before.ExpectedCronExpression,
                    before.TimeZone
                )
        )
            monitor = monitor.Started(db.Now);
        var token =
            monitor.IsPassive() && (monitor.HeartbeatHash is null || sent.RegenerateHeartbeatToken == true)
                ? RandomNumberGenerator.GetHexString(40, lowercase: true)
                : null;
        return await db.SaveMonitor(
            monitor with
            {
                HeartbeatToken = token,
                HeartbeatHash =
                    token is not null ? TokenStore.Hash(token)
                    : monitor.IsPassive() ? monitor.HeartbeatHash
                    : null,
                BaselineAt = null,
            },
            caller.Email
        );
    }

    private async Task Check(HealthMonitor monitor, HealthMonitor? before, MonitorChange sent)
    {
        var mistakes = new Mistakes(db.Now);
        if (
            before is { IsFromCard: true }
            && (monitor.Type, monitor.Url, monitor.RunCardId) != (before.Type, before.Url, before.RunCardId)
        )
            throw ProblemException.Invalid(
                "/url",
                "This monitor is one of its card's health URLs, so its type, address and card are changed on the card."
            );
        if (before is null || monitor.RunCardId != before.RunCardId)
        {
            if (monitor.RunCardId is { } id && await db.FindCard(id) is not { Status: not CardStatus.Archived })
                mistakes.Add("runCardId", $"There is no card {Prose.Quote(id)}, or it is archived.");
            else if (!await MayWrite(monitor.RunCardId))
                throw ProblemException.Forbidden(
                    "'runCardId' must be a card of one of your teams. Only a MIM can make other monitors."
                );
            else if (
                monitor.RunCardId is not null
                && !caller.May(Policies.Command)
                && (await db.MonitorsOf(monitor.RunCardId)).Count >= MostForOneCard
            )
                mistakes.Add("runCardId", $"A team can give a card up to {MostForOneCard} monitors.");
        }

        foreach (
            var (field, message) in Probe
                .Of(monitor.Type)
                .Mistakes(monitor)
                .Where(mistake => !monitor.IsFromCard || mistake.Field != "url")
        )
            mistakes.Add(field, message);
        foreach (
            var (field, text) in monitor
                .Steps.Select(step => ($"steps/{step.StepOrder - 1}/value", step.Value))
                .Append(("wsSendMessage", monitor.WsSendMessage))
        )
        {
            if (prober.Secrets.Unlisted(text) is { } unlisted)
                mistakes.Add(field, $"{unlisted} The server's operator can add it.");
        }
        if (monitor.Steps.Count > (monitor.Type == MonitorType.Transaction ? MostSteps : 0))
            mistakes.Add("steps", $"Only a TRANSACTION has steps, and up to {MostSteps}.");
        if (monitor.ExpectedJsonPath is not null && monitor.Type is not (MonitorType.Http or MonitorType.Https))
            mistakes.Add("expectedJsonPath", "Only an HTTP or HTTPS monitor reads JSON.");
        if (sent.RegenerateHeartbeatToken == true && !monitor.IsPassive())
            mistakes.Add("regenerateHeartbeatToken", "Only a HEARTBEAT or CRON monitor has a token.");
        if (monitor.CheckLocationsEnabled && monitor.IsPassive())
            mistakes.Add(
                "checkLocationsEnabled",
                "A HEARTBEAT or CRON monitor waits for pings, so it has no locations."
            );
        mistakes.ThrowIfAny();
    }
}
