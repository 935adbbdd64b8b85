using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Checks a monitor as it would be saved.</summary>
internal sealed class MonitorValidator(
    MonitorStore monitors,
    CardStore cards,
    MonitorPermissions permissions,
    Prober prober,
    ITransaction transaction
)
{
    private const int MaxSteps = 50;
    private const int MaxMonitorsPerCard = 100;

    /// <summary><paramref name="before"/> is null for a new monitor.</summary>
    public async Task Validate(HealthMonitor monitor, HealthMonitor? before, MonitorChange sent, Caller caller)
    {
        if (before is { IsFromCard: true } && !monitor.HasSameTargetAndCard(before))
        {
            throw ProblemException.Invalid(
                "/url",
                "This monitor is one of its card's health URLs, so its type, address and card are changed on the card."
            );
        }

        var errors = new ValidationErrors(transaction.Now);
        if (before is null || monitor.RunCardId != before.RunCardId)
            await CheckCard(monitor, caller, errors);
        CheckPlan(monitor, errors);
        CheckSecrets(monitor, errors);
        CheckFieldsSuitType(monitor, sent, errors);
        errors.ThrowIfAny();
    }

    private static void CheckPlan(HealthMonitor monitor, ValidationErrors errors)
    {
        foreach (var (field, message) in Probe.ForType(monitor.Type).Validate(monitor))
        {
            var isSetOnCard = monitor.IsFromCard && field == "url";
            if (!isSetOnCard)
                errors.Add(field, message);
        }
    }

    private static void CheckFieldsSuitType(HealthMonitor monitor, MonitorChange sent, ValidationErrors errors)
    {
        var stepsAllowed = monitor.Type == MonitorType.Transaction ? MaxSteps : 0;
        if (monitor.Steps.Count > stepsAllowed)
            errors.Add("steps", $"Only a TRANSACTION has steps, and up to {MaxSteps}.");
        if (monitor.ExpectedJsonPath is not null && monitor.Type is not (MonitorType.Http or MonitorType.Https))
            errors.Add("expectedJsonPath", "Only an HTTP or HTTPS monitor reads JSON.");
        if (sent.RegenerateHeartbeatToken == true && !monitor.IsPassive())
            errors.Add("regenerateHeartbeatToken", "Only a HEARTBEAT or CRON monitor has a token.");
        if (monitor.CheckLocationsEnabled && monitor.IsPassive())
            errors.Add("checkLocationsEnabled", "A HEARTBEAT or CRON monitor waits for pings, so it has no locations.");
    }

    private async Task CheckCard(HealthMonitor monitor, Caller caller, ValidationErrors errors)
    {
        if (monitor.RunCardId is not null)
        {
            var card = await cards.Find(monitor.RunCardId);
            if (card is null || card.Status == CardStatus.Archived)
            {
                errors.Add("runCardId", $"There is no card {Prose.Quote(monitor.RunCardId)}, or it is archived.");
                return;
            }
        }

        if (!await permissions.MayWrite(caller, monitor))
        {
            throw ProblemException.Forbidden(
                "'runCardId' must be a card of one of your teams. Only a MIM can make other monitors."
            );
        }

        if (monitor.RunCardId is null || caller.May(Policies.Command))
            return;
        var existing = await monitors.ListForCard(monitor.RunCardId);
        if (existing.Count >= MaxMonitorsPerCard)
            errors.Add("runCardId", $"A team can give a card up to {MaxMonitorsPerCard} monitors.");
    }

    private void CheckSecrets(HealthMonitor monitor, ValidationErrors errors)
    {
        foreach (var step in monitor.Steps)
            CheckSecrets($"steps/{step.StepOrder - 1}/value", step.Value, errors);
        CheckSecrets("wsSendMessage", monitor.WsSendMessage, errors);
    }

    private void CheckSecrets(string field, string? text, ValidationErrors errors)
    {
        if (prober.Secrets.FindUnlistedError(text) is { } unlisted)
            errors.Add(field, $"{unlisted} The server's operator can add it.");
    }
}
