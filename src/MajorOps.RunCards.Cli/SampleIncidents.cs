using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Alerts;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Messages;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Cli;

/// <summary>The demo's incidents, each run step by step through the same code as a real one.</summary>
internal sealed class SampleIncidents(
    Database database,
    Caller mim,
    IReadOnlyDictionary<string, string> cardIds,
    Action<DateTimeOffset> setClock
)
{
    private DateTimeOffset _start;
    private Incident? _incident;

    private Incident It => _incident!;

    /// <summary>An ordinary incident, seen through to its review. <paramref name="n"/> varies its size.</summary>
    public async Task Routine(CardInput card, int n, DateTimeOffset start)
    {
        var (length, severity) = (20 + n * 37 % 90, n % 3 == 0 ? IncidentSeverity.Medium : IncidentSeverity.High);
        await Declare(
            start,
            new(
                $"{card.Title} is {(n % 2 == 0 ? "slow" : "failing")}",
                severity,
                Alert: new(IssueTime: start.AddMinutes(-1 - n * 5 % 11))
            )
        );
        await At(1, db => db.LinkCard(It, new(RunCardId: cardIds[card.Title]), mim));
        await At(2 + n % 4, db => Command(db).Move(It, new(Phase.Gather)));
        await At(15, db =>
            db.PageTeam(
                It,
                new(
                    card.OwnerTeam ?? "Storefront",
                    PagedAt: start.AddMinutes(3),
                    AcknowledgedAt: start.AddMinutes(4 + n % 5),
                    ArrivedAt: start.AddMinutes(9 + n % 6)
                ),
                mim
            )
        );
        await At(16, db =>
            db.CutMilestone(
                It,
                new("The cause is known", "A fix is being applied.", start.AddMinutes(106)),
                capturesAll: true,
                mim
            )
        );
        await At(length, db => Command(db).Change(It, Body<IncidentChange>.Of(new { status = "Monitoring" })));
        await At(length + 10, db => Command(db).Move(It, new(Phase.Resolution)));
        await At(length + 60, async db =>
            await db.CloseReview((await db.AllOpenReviews())[0], ReviewOutcome.Confirmed, null, mim.Name, db.Now)
        );
    }

    public async Task PayFile(DateTimeOffset start)
    {
        await Declare(
            start,
            new(
                "The bank rejected the weekly pay file",
                IncidentSeverity.Critical,
                BusinessImpact: "Weekly staff are not paid unless the file is accepted by the cut-off.",
                Command: new("Duty MIM", "Finance Systems on-call")
            )
        );
        await At(2, db =>
            db.LinkCard(
                It,
                new(
                    RunCardId: cardIds["LedgerPay"],
                    Notes: "The vendor's desk asked for our customer number, which is not on the card."
                ),
                mim
            )
        );
        await At(2, db => db.LinkCard(It, new(Agency: "finance"), mim));
        await At(3, db => Command(db).Move(It, new(Phase.Gather)));
        await At(9, db =>
            db.PageTeam(
                It,
                new(
                    "Finance Systems",
                    PagedAt: start.AddMinutes(3),
                    AcknowledgedAt: start.AddMinutes(6),
                    ArrivedAt: start.AddMinutes(9)
                ),
                mim
            )
        );
        await At(40, db =>
            db.Raise(
                It,
                new(
                    "The bank changed its file format",
                    "It announced a change last month.",
                    Status: HypothesisStatus.Eliminated,
                    Resolution: "Last week's file is refused too."
                ),
                mim
            )
        );
        await At(95, db =>
            db.Raise(
                It,
                new(
                    "Our signing key has expired",
                    "The refusal names the signature.",
                    Status: HypothesisStatus.Validated,
                    Resolution: "It expired on Sunday."
                ),
                mim
            )
        );
        await At(96, db => Command(db).Move(It, new(Phase.Isolation)));
        await At(140, db => Command(db).Move(It, new(Phase.Validation)));
        await At(160, db => Command(db).Move(It, new(Phase.Resolution)));
        var summary =
            "Our signing key had expired, and nothing warned us. The file went out 40 minutes before the cut-off.";
        await At(300, db =>
            db.SaveAfterAction(It, Body<AfterActionChange>.Of(new { summary, completedAt = db.Now }), mim, Command(db))
        );
        await At(300, db =>
            db.AddActionItem(
                It,
                new("Alert 30 days before the signing key expires", "finance", "Finance Systems", start.AddDays(14)),
                mim
            )
        );
    }

    public async Task Payments(DateTimeOffset now)
    {
        var start = now.AddMinutes(-12);
        var labels = new Dictionary<string, string>
        {
            ["alertname"] = "AuthorisationLatencyHigh",
            ["service"] = "Checkout",
        };
        var alert = new Alert("3f6c1d2e", AlertStatus.Open, AlertSeverity.Critical, "Card payments are timing out")
        {
            Labels = labels,
            StartedAt = start.AddMinutes(-4),
        };
        setClock(_start = start);
        _incident = await database.Write(async db =>
            await db.GetIncident((await new Correlator(db, new("prometheus"), Lifecycle.Default).TakeNow(alert))!)
        );
        await At(0, db => Command(db)
                .Change(
                    It,
                    Body<IncidentChange>.Of(
                        new
                        {
                            vendors = (string[])["Card processor"],
                            bridgeUrl = "https://bridge.corp.example/major",
                            command = new CommandTeam("Duty MIM", "Payments on-call", "Trading director"),
                            alert = new { customerCount = 4200, externalImpact = "Yes" },
                            businessImpact = "About a third of orders are lost while this lasts.",
                            customerImpactSummary = "Paying by card fails. Other ways to pay work.",
                            riskLevel = "High",
                        }
                    )
                ));
        await At(0, db =>
            db.AddPayloads([
                Scanners(db.Now, """{"site": "North", "scanners": 40, "offline": 7}"""),
                Scanners(db.Now, """{"site": "South", "scanners": 25, "offl"""),
            ])
        );
        await At(0, db => db.LinkCard(It, new(RunCardId: cardIds["Checkout"]), mim));
        await At(0, db => db.Subscribe(new(Audience.Leadership, "+13125550191"), mim));
        await At(0, db => db.Join(It, new(), mim));
        await At(1, db =>
            new PostureDesk(db, It).Propose(
                new("T1C(~)R(~)", "About a third of orders are failing"),
                mim,
                TimeSpan.Zero
            )
        );
        await At(1, db => Command(db).Move(It, new(Phase.Gather)));
        await At(4, db =>
            db.PageTeam(
                It,
                new(
                    "Payments",
                    PagedAt: start.AddMinutes(1),
                    AcknowledgedAt: start.AddMinutes(2),
                    ArrivedAt: start.AddMinutes(4)
                ),
                mim
            )
        );
        await At(4, db => db.Join(It, new(ParticipantRole.Sre, DisplayName: "Payments on-call"), mim));
        await At(5, db =>
            db.Raise(
                It,
                new(
                    "This morning's release broke the gateway",
                    Status: HypothesisStatus.Eliminated,
                    Resolution: "The old version fails the same way."
                ),
                mim
            )
        );
        await At(6, db => Command(db).Move(It, new(Phase.Isolation)));
        await At(7, db =>
            db.OpenPath(
                It,
                new(
                    "Second processor",
                    Owner: "Payments on-call",
                    CurrentBet: "Move a tenth of traffic, then the rest"
                ),
                mim
            )
        );
        await At(7, db =>
            db.Raise(It, new("The processor has a fault of its own", "Every timeout is on its side of the link."), mim)
        );
        await At(8, db =>
            db.CutMilestone(
                It,
                new(
                    "The fault is at our card processor",
                    "Conditions: a third of card payments fail.\nActions: moving to the second processor.\nNeeds: nothing yet.",
                    now.AddMinutes(26)
                ),
                capturesAll: true,
                mim
            )
        );
        await At(9, db => db.PageTeam(It, new("Storefront"), mim));
        await At(9, db =>
            new PostureDesk(db, It).Propose(
                new(
                    Context: "The processor confirms a fault on its side, with no time for a fix",
                    Confidence: Exposure.Confidence.Low,
                    RecoveryPath: Exposure.PathState.Unknown
                ),
                mim,
                TimeSpan.Zero
            )
        );
        await At(9, db =>
            db.PostUpdate(
                It,
                new(
                    "Some card payments are failing. Other ways to pay are working.",
                    Visibility.Public,
                    OnStatusPage: true
                ),
                mim
            )
        );
        await At(10, db => db.PostNote(It, new("A tenth of traffic is on the second processor."), mim));
        await At(11, db =>
            db.PostNote(It, new("Test orders go through there. Watching its decline rate before moving more."), mim)
        );
    }

    private static StoredPayload Scanners(DateTimeOffset at, string body) =>
        new()
        {
            Id = "",
            Number = 0,
            Source = "warehouse",
            ReceivedAt = at,
            Mode = SourceMode.Live,
            Headers = new() { ["Content-Type"] = "application/json" },
            Query = [],
            Body = body,
        };

    private IncidentCommand Command(Session db) => new(db, mim, Lifecycle.Default);

    private Task<Incident> Declare(DateTimeOffset start, IncidentChange input)
    {
        setClock(_start = start);
        return database.Write(async db => _incident = await Command(db).Declare(input));
    }

    private Task<Incident> At(int minutes, Func<Session, Task> step)
    {
        setClock(_start.AddMinutes(minutes));
        return database.Write(async db =>
        {
            await step(db);
            return _incident = await db.GetIncident(It.Id);
        });
    }
}
