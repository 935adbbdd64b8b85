using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Messages;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Server.Platform.Access;
using MajorOps.RunCards.Server.Platform.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Cli.Demo;

/// <summary>The demo's incidents, each run step by step through the same code as a real one.</summary>
internal sealed class SampleIncidents(
    TransactionRunner<IncidentServices> runner,
    SampleClock clock,
    Caller mim,
    IReadOnlyDictionary<string, string> cardIds
)
{
    /// <summary>An ordinary incident, seen through to its review. Each variation has other times.</summary>
    public async Task AddRoutine(CardInput card, int variation, DateTimeOffset start)
    {
        var symptom = variation % 2 == 0 ? "slow" : "failing";
        var severity = variation % 3 == 0 ? IncidentSeverity.Medium : IncidentSeverity.High;
        var minutesUndetected = 1 + variation * 5 % 11;
        var mitigated = 20 + variation * 37 % 90;
        var alert = new AlertInfo(IssueTime: start.AddMinutes(-minutesUndetected));
        var team = card.OwnerTeam ?? SamplePeople.Storefront;

        var incident = await Declare(start, new IncidentChange($"{card.Title} is {symptom}", severity, Alert: alert));
        await incident.UseCard(1, new NewLink(RunCardId: cardIds[card.Title]));
        await incident.MoveTo(2 + variation % 4, Phase.Gather);
        await incident.Page(15, team, paged: 3, acknowledged: 4 + variation % 5, arrived: 9 + variation % 6);
        await incident.CutMilestone(
            16,
            new NewMilestone("The cause is known", "A fix is being applied.", NextUpdateEta: start.AddMinutes(106))
        );
        await incident.Change(mitigated, new { status = "Monitoring" });
        await incident.MoveTo(mitigated + 10, Phase.Resolution);
        await incident.ConfirmOldestReview(mitigated + 60);
    }

    /// <summary>A Critical incident that is over, with its After Action done and its reviews still open.</summary>
    public async Task AddRejectedPayFile(DateTimeOffset start)
    {
        var declaration = new IncidentChange(
            "The bank rejected the weekly pay file",
            IncidentSeverity.Critical,
            BusinessImpact: "Weekly staff are not paid unless the file is accepted by the cut-off.",
            Command: new CommandTeam("Duty MIM", "Finance Systems on-call")
        );
        var gap = "The vendor's desk asked for our customer number, which is not on the card.";
        var newFormat = new HypothesisChange(
            "The bank changed its file format",
            "It announced a change last month.",
            Status: HypothesisStatus.Eliminated,
            Resolution: "Last week's file is refused too."
        );
        var expiredKey = new HypothesisChange(
            "Our signing key has expired",
            "The refusal names the signature.",
            Status: HypothesisStatus.Validated,
            Resolution: "It expired on Sunday."
        );

        var incident = await Declare(start, declaration);
        await incident.UseCard(2, new NewLink(RunCardId: cardIds["LedgerPay"], Notes: gap));
        await incident.UseCard(2, new NewLink(Agency: "finance"));
        await incident.MoveTo(3, Phase.Gather);
        await incident.Page(9, "Finance Systems", paged: 3, acknowledged: 6, arrived: 9);
        await incident.Raise(40, newFormat);
        await incident.Raise(95, expiredKey);
        await incident.MoveTo(96, Phase.Isolation);
        await incident.MoveTo(140, Phase.Validation);
        await incident.MoveTo(160, Phase.Resolution);
        await incident.CompleteAfterAction(
            300,
            "Our signing key had expired, and nothing warned us. The file went out 40 minutes before the cut-off."
        );
        await incident.AddActionItem(
            300,
            new NewActionItem(
                "Alert 30 days before the signing key expires",
                "finance",
                "Finance Systems",
                start.AddDays(14)
            )
        );
    }

    /// <summary>An incident that an alert opened twelve minutes ago.</summary>
    public async Task AddOngoingPaymentsOutage(DateTimeOffset now)
    {
        var start = now.AddMinutes(-12);
        var incident = await FirePaymentsAlert(start);
        await DescribePaymentsImpact(incident);
        await AddWarehousePayloads(start);
        await incident.UseCard(0, new NewLink(RunCardId: cardIds["Checkout"]));
        await SubscribeLeader();
        await GatherForPayments(incident);
        await IsolatePaymentsFault(incident, nextUpdate: now.AddMinutes(26));
        await TellOfPaymentsFault(incident);
    }

    private static Task DescribePaymentsImpact(ScriptedIncident incident) =>
        incident.Change(
            0,
            new
            {
                vendors = new List<string> { "Card processor" },
                bridgeUrl = "https://bridge.corp.example/major",
                command = new CommandTeam("Duty MIM", "Payments on-call", "Trading director"),
                alert = new { customerCount = 4200, externalImpact = "Yes" },
                businessImpact = "About a third of orders are lost while this lasts.",
                customerImpactSummary = "Paying by card fails. Other ways to pay work.",
                riskLevel = "High",
            }
        );

    private static async Task GatherForPayments(ScriptedIncident incident)
    {
        await incident.Join(0, new Joining());
        await incident.PublishPosture(1, new NewProposal("T1C(~)R(~)", "About a third of orders are failing"));
        await incident.MoveTo(1, Phase.Gather);
        await incident.Page(4, "Payments", paged: 1, acknowledged: 2, arrived: 4);
        await incident.Join(4, new Joining(ParticipantRole.Sre, DisplayName: "Payments on-call"));
    }

    private static async Task IsolatePaymentsFault(ScriptedIncident incident, DateTimeOffset nextUpdate)
    {
        var badRelease = new HypothesisChange(
            "This morning's release broke the gateway",
            Status: HypothesisStatus.Eliminated,
            Resolution: "The old version fails the same way."
        );
        var processorFault = new HypothesisChange(
            "The processor has a fault of its own",
            "Every timeout is on its side of the link."
        );
        var secondProcessor = new RecoveryPathChange(
            "Second processor",
            Owner: "Payments on-call",
            CurrentBet: "Move a tenth of traffic, then the rest"
        );
        var report = """
            Conditions: a third of card payments fail.
            Actions: moving to the second processor.
            Needs: nothing yet.
            """;

        await incident.Raise(5, badRelease);
        await incident.MoveTo(6, Phase.Isolation);
        await incident.OpenPath(7, secondProcessor);
        await incident.Raise(7, processorFault);
        await incident.CutMilestone(8, new NewMilestone("The fault is at our card processor", report, nextUpdate));
    }

    private static async Task TellOfPaymentsFault(ScriptedIncident incident)
    {
        var badNews = new NewProposal(
            Context: "The processor confirms a fault on its side, with no time for a fix",
            Confidence: Confidence.Low,
            RecoveryPath: PathState.Unknown
        );

        await incident.Page(9, SamplePeople.Storefront);
        await incident.PublishPosture(9, badNews);
        await incident.TellCustomers(9, "Some card payments are failing. Other ways to pay are working.");
        await incident.Note(10, "A tenth of traffic is on the second processor.");
        await incident.Note(11, "Test orders go through there. Watching its decline rate before moving more.");
    }

    private static StoredPayload WarehousePayload(DateTimeOffset at, string body) =>
        new()
        {
            Id = "",
            Number = 0,
            Source = "warehouse",
            ReceivedAt = at.ToStoredPrecision(),
            Mode = SourceMode.Live,
            Headers = new StringMap { ["Content-Type"] = "application/json" },
            Query = [],
            Body = body,
        };

    private async Task<ScriptedIncident> Declare(DateTimeOffset start, IncidentChange declaration)
    {
        clock.Now = start;
        var incident = await runner.Write(services => services.Incidents.Declare(declaration, mim));
        return new ScriptedIncident(runner, clock, mim, incident.Id, start);
    }

    private async Task<ScriptedIncident> FirePaymentsAlert(DateTimeOffset start)
    {
        var alert = new Alert("3f6c1d2e", AlertStatus.Open, AlertSeverity.Critical, "Card payments are timing out")
        {
            Labels = new Dictionary<string, string>
            {
                ["alertname"] = "AuthorisationLatencyHigh",
                ["service"] = "Checkout",
            },
            StartedAt = start.AddMinutes(-4),
        };

        clock.Now = start;
        var id = await runner.Write(services => services.Alerts.ApplyNow(new AlertRules("prometheus"), alert));
        return new ScriptedIncident(runner, clock, mim, id!, start);
    }

    // One for the watch list, and one that was cut off and cannot be read.
    private async Task AddWarehousePayloads(DateTimeOffset at)
    {
        var whole = WarehousePayload(at, """{"site": "North", "scanners": 40, "offline": 7}""");
        var cutOff = WarehousePayload(at, """{"site": "South", "scanners": 25, "offl""");
        await runner.Write(services => services.Payloads.Add([whole, cutOff]));
    }

    private async Task SubscribeLeader()
    {
        var subscription = new NewSubscription(Audience.Leadership, "+13125550191");
        await runner.Write(services => services.Subscriptions.Subscribe(subscription, mim));
    }
}
