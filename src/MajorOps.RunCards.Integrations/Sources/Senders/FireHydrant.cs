using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>FireHydrant's incident, change event and Signals webhooks.</summary>
internal sealed class FireHydrant(FileFields fields) : Sender(fields)
{
    protected override string OwnSignatureHeader => "fh-signature";

    protected override News Interpret(Loose body) =>
        body["event"].Need("resource_type", "FireHydrant") switch
        {
            "incident" => new() { Incidents = [Mirror(body["data"]["incident"])] },
            "change_event" => new()
            {
                Change = new(
                    body["data"].Need("summary", "FireHydrant"),
                    body["data"]["description"].Text,
                    [
                        .. body["data"]
                            ["services"]
                            .Items.SelectMany(it => it["name"].Texts.Concat(it["slug"].Texts))
                            .Distinct(),
                    ]
                ),
            },
            "signals_alerts" => News.Of(Signal(body["data"]["alert"])),
            var other => News.Nothing($"A {other} changes nothing here."),
        };

    private static string MarkOf(string milestone) => Words.Squash(milestone).Replace("postmortem", "retrospective");

    private Alert Signal(Loose it) =>
        new(
            it.Need("id", "FireHydrant"),
            it["status"].Text == "ignored" ? AlertStatus.Resolved : it["status"].Status,
            Or(null),
            it["summary"].Text ?? ""
        )
        {
            Description = it["body"].Text,
            StartedAt = it["starts_at"].Time,
        };

    // Its private status page is left out, because that address works without signing in.
    private MirroredIncident Mirror(Loose it)
    {
        var milestone = MarkOf(it["current_milestone"].Text ?? "");
        var status =
            milestone == Mark.Mitigated ? MirroredStatus.Monitoring
            : milestone is Mark.Resolved or "closed" || milestone.StartsWith("retrospective", StringComparison.Ordinal)
                ? MirroredStatus.Resolved
            : MirroredStatus.Active;
        var marks = it["milestones"]
            .Items.Select(mark => (Name: MarkOf(mark["type"].Text ?? ""), mark["occurred_at"].Time))
            .Append((Name: Mark.Started, it["started_at"].Time))
            .Append((Name: Mark.Detected, it["created_at"].Time));
        return new(
            it.Need("id", "FireHydrant"),
            it.Need("name", "FireHydrant"),
            Or(it["severity"]["slug"].Severity ?? it["severity"].Severity ?? it["priority"]["slug"].Severity),
            status
        )
        {
            Description = it["description", "summary"].Text,
            CustomerImpact = it["customer_impact_summary"].Text,
            BridgeUrl = Loose.Links(it["conference_bridges"]).FirstOrDefault(Urls.IsWeb),
            Systems =
            [
                .. it["impacts"]
                    .Items.Concat(it["services"].Items)
                    .Select(impact => impact["name"].Text ?? impact["impact", "infrastructure"]["name"].Text)
                    .OfType<string>(),
            ],
            Marks = marks
                .Where(mark => mark.Time is not null)
                .DistinctBy(mark => mark.Name)
                .ToDictionary(mark => mark.Name, mark => mark.Time!.Value),
            UpdatedAt = it["updated_at"].Time,
        };
    }
}
