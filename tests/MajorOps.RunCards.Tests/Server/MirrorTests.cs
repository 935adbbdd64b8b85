using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class MirrorTests
{
    private static object FireHydrant(string milestone, string updatedAt, string name = "Payslips fail") =>
        new
        {
            @event = new { resource_type = "incident", operation = "UPDATED" },
            data = new
            {
                incident = new
                {
                    id = "fh-1",
                    name,
                    severity = "SEV2",
                    current_milestone = milestone,
                    created_at = "2026-12-20T11:00:00Z",
                    updated_at = updatedAt,
                    services = new[] { new { name = "PayBridge" } },
                    milestones = new[]
                    {
                        new { type = "started", occurred_at = "2026-12-20T10:45:00Z" },
                        new { type = milestone, occurred_at = updatedAt },
                    },
                },
            },
        };

    [SkippableTheory, BothDatabases]
    public async Task An_incident_resolved_in_firehydrant_opens_its_cards_reviews(string engine)
    {
        await using var server = await Start(engine);
        await server.AddSource("fh", "firehydrant");
        await server.Send("fh", FireHydrant("investigating", "2026-12-20T11:10:00Z"));
        await server.Mim.Create("incidents/INC-1/runcards", new { agency = "accounting" });
        (await server.Mim.Patch("incidents/INC-1", new { title = "Our own words" })).Is(200);
        foreach (var service in new[] { "paybridge", "Other" })
            await server.Send(
                "fh",
                new
                {
                    @event = new { resource_type = "change_event" },
                    data = new { summary = $"Deploy of {service}", services = new[] { new { name = service } } },
                }
            );
        Assert.Equal(
            "Change: Deploy of paybridge",
            Assert
                .Single((await server.Mim.Get("incidents/INC-1/timeline")).Items, entry =>
                    entry.At("title")!.Contains("Deploy")
                )
                .At("title")
        );

        await server.Send("fh", FireHydrant("mitigated", "2026-12-20T11:30:00Z"));
        Assert.Equal("INC-1 Monitoring", await server.Board());
        await server.Send("fh", FireHydrant("resolved", "2026-12-20T11:40:00Z"));
        await server.Send("fh", FireHydrant("identified", "2026-12-20T11:20:00Z"));
        var incident = await server.Mim.Get("incidents/INC-1");
        Assert.Equal(
            ("Resolved", "High", "Our own words", "2026-12-20T11:40:00Z", "fh-1"),
            (
                incident["status"],
                incident["severity"],
                incident["title"],
                incident["resolvedAt"],
                incident["externalId"]
            )
        );
        Assert.Equal("INC-1", Assert.Single((await server.Mim.Get("reviews")).Items).At("incidentKey"));
    }

    [Fact]
    public async Task An_incident_follows_pixomonitor()
    {
        await using var server = await Start();
        await server.AddSource("pixo", "pixomonitor");
        foreach (
            var (status, ours) in new[]
            {
                ("INVESTIGATING", "Active"),
                ("MONITORING", "Monitoring"),
                ("IDENTIFIED", "Active"),
                ("RESOLVED", "Resolved"),
                ("INVESTIGATING", "Resolved"),
            }
        )
        {
            await server.Send(
                "pixo",
                new
                {
                    incident = new
                    {
                        id = "p-1",
                        title = "Shop is slow",
                        severity = "MINOR",
                        status,
                        created_at = "2026-12-20T11:00:00Z",
                    },
                }
            );
            Assert.Equal($"INC-1 {ours}", await server.Board());
        }
        await server.Send(
            "pixo",
            new
            {
                id = "p-1",
                title = "Shop is slow",
                status = "INVESTIGATING",
                updated_at = "2026-12-20T12:00:00Z",
            }
        );
        Assert.Equal("INC-1 Active", await server.Board());
    }

    [SkippableTheory, BothDatabases]
    public async Task Xmatters_deliveries_and_answers_become_a_pages_times(string engine)
    {
        await using var server = await Start(engine);
        await server.AddSource("xm", "xmatters");
        var incident = await server.Declare();
        server.Pass(30);
        var about = new
        {
            eventId = "88",
            targetedRecipients = new[] { Team },
            properties = new { incident = "INC-1" },
        };
        object Answer(string response, string at) =>
            new
            {
                respondedTo = new
                {
                    at,
                    by = new { targetName = "oncall" },
                    response = new { response, @event = about },
                },
            };

        await server.Send(
            "xm",
            new
            {
                deliveryStatusUpdated = new
                {
                    at = "2026-12-20T12:02:00Z",
                    notification = new
                    {
                        deliveryStatus = "DELIVERED",
                        @event = about,
                        recipient = new { owner = new { targetName = "oncall" } },
                    },
                },
            }
        );
        await server.Send("xm", Answer("Decline", "2026-12-20T12:04:00Z"));
        await server.Send(
            "xm",
            new
            {
                escalated = new
                {
                    at = "2026-12-20T12:05:00Z",
                    escalation = new
                    {
                        @event = about,
                        group = new { targetName = Team },
                        to = new[] { new { targetName = "backup" } },
                    },
                },
            }
        );
        await server.Send("xm", Answer("On it", "2026-12-20T12:09:00Z"));
        var page = Assert.Single((await server.Mim.Get($"{incident}/pages")).Items);
        Assert.Equal(("2026-12-20T12:02:00Z", "2026-12-20T12:09:00Z"), (page.At("pagedAt"), page.At("acknowledgedAt")));
        Assert.Contains("escalated to backup", (await server.Mim.Get($"{incident}/timeline")).Text);
    }
}
