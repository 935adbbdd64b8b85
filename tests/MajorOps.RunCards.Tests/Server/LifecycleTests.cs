using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class LifecycleTests
{
    private const string Inc = "incidents/INC-1";

    private static async Task<string> Marks(TestServer server) =>
        string.Join(
            ' ',
            (await server.Mim.Get($"{Inc}/marks"))
                .Items.Where(mark => mark.At("at") is not null)
                .Select(mark => $"{mark.At("mark")}={mark.At("at")![11..16]}")
        );

    private static async Task<List<string?>> Timeline(TestServer server) =>
        [.. (await server.Mim.Get($"{Inc}/timeline")).Items.Select(entry => entry.At("title"))];

    [SkippableTheory, BothDatabases]
    public async Task A_phase_moves_forward_or_back_to_gather_or_assess_with_a_reason(string engine)
    {
        await using var server = await Start(engine);
        await server.Declare();
        server.Pass(5);
        var moved = (await server.Mim.Post($"{Inc}/phase", new { phase = "mitigation" })).Is(200);
        Assert.Equal(
            ("6", "2026-12-20T12:05:00Z", "Mitigation"),
            (moved["phase"], moved["phaseEnteredAt"], moved["metrics.currentPhaseLabel"])
        );
        foreach (var wrong in new object[] { 5, 1, 0, 9, 2.5, true, "Panic" })
            Assert.Equal(
                ["/phase"],
                (await server.Mim.Post($"{Inc}/phase", new { phase = wrong, reason = "Why not" })).Pointers()
            );
        Assert.Equal(["/reason"], (await server.Mim.Post($"{Inc}/phase", new { phase = 2 })).Pointers());

        var back = (await server.Mim.Post($"{Inc}/phase", new { phase = 2, reason = "Wrong team" })).Is(200);
        Assert.Equal(
            ("phase", "2", "Wrong team"),
            (back["timeline.2.type"], back["timeline.2.phaseNumber"], back["timeline.2.description"])
        );
        (await server.Mim.Post($"{Inc}/phase", new { phase = 2 })).Is(200);
        (await server.Mim.Patch(Inc, back.Json)).Is(200);
        Assert.Equal(3, (await Timeline(server)).Count);

        Assert.Equal("Resolved", (await server.Mim.Post($"{Inc}/phase", new { phase = 8 }))["status"]);
        Assert.Equal("3", (await server.Mim.Patch(Inc, new { status = "Active" }))["phase"]);
        Assert.Equal("8", (await server.Mim.Patch(Inc, new { status = "Resolved" }))["phase"]);
    }

    [SkippableTheory, BothDatabases]
    public async Task Phases_and_statuses_set_marks_once_and_a_relapse_takes_mitigation_back(string engine)
    {
        await using var server = await Start(engine);
        await server.Mim.Create(
            "incidents",
            new
            {
                title = "Down",
                severity = "High",
                alert = new { issueTime = "2026-12-20T11:50:00Z" },
            }
        );
        foreach (var phase in new[] { 2, 5, 3 })
        {
            server.Pass(5);
            (await server.Mim.Post($"{Inc}/phase", new { phase, reason = "New facts" })).Is(200);
        }
        (await server.Mim.Patch(Inc, new { status = "Monitoring" })).Is(200);
        Assert.Equal(
            "started=11:50 detected=12:00 acknowledged=12:05 identified=12:10 mitigated=12:15",
            await Marks(server)
        );

        server.Pass(5);
        (await server.Mim.Patch(Inc, new { status = "Resolved" })).Is(200);
        (
            await server.Mim.Put($"{Inc}/after-action", new { summary = "A key", completedAt = "2026-12-20T12:20:00Z" })
        ).Is(200);
        Assert.EndsWith("mitigated=12:15 resolved=12:20 retrospectiveCompleted=12:20", await Marks(server));
        (await server.Mim.Patch(Inc, new { status = "Active" })).Is(200);
        Assert.EndsWith("identified=12:10", await Marks(server));
        Assert.Contains("Mark Mitigated: cleared", await Timeline(server));

        (await server.Mim.Patch(Inc, new { status = "Monitoring", alert = new { issueTime = (string?)null } })).Is(200);
        Assert.Equal(
            "Active",
            (await server.Mim.Post($"{Inc}/phase", new { phase = 2, reason = "It is back" }))["status"]
        );
        Assert.Equal("detected=12:00 acknowledged=12:05 identified=12:10", await Marks(server));
    }

    [SkippableTheory, BothDatabases]
    public async Task Marks_can_be_corrected_and_stay_in_order_by_every_route(string engine)
    {
        await using var server = await Start(engine);
        await server.Declare();
        server.Pass(30);
        (await server.Mim.Post($"{Inc}/phase", new { phase = 3 })).Is(200);
        Assert.Contains(
            "'investigating' (2026-12-20T12:10:00Z) would be before 'acknowledged'",
            (await server.Mim.Put($"{Inc}/marks/investigating", new { at = "2026-12-20T12:10:00Z" })).Is(422).Text
        );
        foreach (var (mark, at) in new[] { ("started", "12:01"), ("mitigated", "12:40"), ("closed", "12:30") })
            (await server.Mim.Put($"{Inc}/marks/{mark}", new { at = $"2026-12-20T{at}:00Z" })).Is(422);
        Assert.Contains(
            "mitigated",
            (await server.Mim.Put($"{Inc}/marks/mitigatd", new { at = Project.Now })).Is(404).Text
        );
        (await server.Mim.Delete($"{Inc}/marks/detected")).Is(422);

        var all = (await server.Mim.Get($"{Inc}/marks"))
            .Json.Set("items.1.at", "2026-12-20T11:55:00Z")
            .Set("items.2.at", "2026-12-20T12:05:00Z");
        (await server.Mim.Patch($"{Inc}/marks", all)).Is(200);
        Assert.Equal("2026-12-20T11:55:00Z", (await server.Mim.Get(Inc))["detectedAt"]);

        // A time given by hand stands in the way. One taken from a button press gives way.
        Assert.Equal(
            ["/resolvedAt"],
            (await server.Mim.Patch(Inc, new { resolvedAt = "2026-12-20T12:04:00Z" })).Pointers()
        );
        (await server.Mim.Patch(Inc, new { resolvedAt = "2026-12-20T12:20:00Z" })).Is(200);
        Assert.Equal("detected=11:55 acknowledged=12:05 resolved=12:20", await Marks(server));
    }

    [Fact]
    public async Task Settings_add_marks_measurements_and_fields_that_are_required_from_a_mark_on()
    {
        await using var server = await Start();
        await server.Configure("runcards.yml", Docs.ManualTests.Example("docs/kpis.md", "yaml"));
        await server.Declare("Critical");
        server.Pass(20);
        (await server.Mim.Put($"{Inc}/marks/vendor-engaged", new { at = "2026-12-20T12:12:00Z" })).Is(200);

        Assert.Equal(["/businessImpact"], (await server.Mim.Patch(Inc, new { status = "Monitoring" })).Pointers());
        Assert.Equal(["/businessImpact"], (await server.Mim.Post($"{Inc}/phase", new { phase = 7 })).Pointers());
        Assert.Equal(
            ["/businessImpact", "/command/mim"],
            (
                await server.Mim.Post(
                    "incidents",
                    new
                    {
                        title = "Past",
                        severity = "Low",
                        status = "Resolved",
                    }
                )
            ).Pointers()
        );
        (await server.Mim.Patch(Inc, new { status = "Monitoring", businessImpact = "No pay" })).Is(200);
        Assert.Equal(["/businessImpact"], (await server.Mim.Patch(Inc, new { businessImpact = "" })).Pointers());

        (await server.Mim.Post("batch")).Is(200);
        Assert.Equal(
            "12",
            (await server.Mim.Get($"{Inc}/kpis"))
                .Items.Single(item => item.At("kpiSlug") == "time-to-vendor")
                .At("value")
        );
        Assert.Equal(
            "120",
            (await server.Mim.Get("kpis")).Items.Single(kpi => kpi.At("slug") == "mttr").At("targets.Critical")
        );

        await server.Configure("runcards.yml", "requiredFields: [{field: execSummary, from: retrospectiveCompleted}]");
        Assert.Equal(
            ["/execSummary"],
            (
                await server.Mim.Put(
                    $"{await server.Declare(resolvedDaysAgo: 1)}/after-action",
                    new { summary = "Done", completedAt = Project.Now }
                )
            ).Pointers()
        );

        await server.Configure("runcards.yml", "requiredFields: [{field: description, from: detected}]");
        (await server.Mim.Patch(Inc, new { title = "Older than the rule" })).Is(200);
        Assert.EndsWith("vendor-engaged=12:12", await Marks(server));
        Assert.Contains("name=\"description\"", (await server.Mim.Get("/console/incidents")).Text);
    }

    [Theory]
    [InlineData("marks: [{name: Told, after: identfied}]", "Did you mean 'identified'?")]
    [InlineData("marks: [{name: Mitigated, after: detected}]", "already a mark")]
    [InlineData("marks: [{name: Told}]", "'after' is missing")]
    [InlineData("measurements: [{name: Back, from: resolved, to: detected}]", "must be a later mark")]
    [InlineData("measurements: [{slug: mtr, visibility: exec}]", "needs a name, and the marks")]
    [InlineData("measurements: [{slug: mttr, from: detected, to: resolved}]", "already a KPI")]
    [InlineData("measurements: [{slug: mttr, targets: {critical: soon}}]", "whole number")]
    [InlineData("requiredFields: [{field: busines_impact, from: resolved}]", "Did you mean 'businessImpact'?")]
    [InlineData("healthiness: page_to_ack", "not a measurement")]
    public void A_wrong_lifecycle_setting_has_one_finding_that_names_the_cause(string settings, string cause) =>
        Assert.Contains(cause, Assert.Single(InMemory.Read(("runcards.yml", settings)).Findings).Message);

    [SkippableTheory, BothDatabases]
    public async Task Resolving_with_release_criteria_unticked_is_allowed_and_logged(string engine)
    {
        await using var server = await Start(engine);
        var card = await server.Owner.Create(
            "runcards",
            Tier(3)
                .Set("content.releaseCriteria", new System.Text.Json.Nodes.JsonArray("File sent", "Bank accepted it"))
        );
        await server.Mim.Create($"{await server.Declare()}/runcards", new { runCardId = card.Id });
        var first = (await server.Mim.Patch(Inc, new { status = "Monitoring" }))["releaseCriteria.0.id"];
        Assert.Equal("true", (await server.Mim.Patch($"{Inc}/release-criteria/{first}", new { met = true }))["met"]);

        var logged = (await server.Mim.Patch(Inc, new { status = "Resolved" })).Json["timeline"]!.AsArray()[^1];
        Assert.Equal(
            ("Resolved with 1 release criterion unticked", $"{card["title"]}: Bank accepted it"),
            (logged.At("title"), logged.At("description"))
        );
        Assert.Equal("false", (await server.Mim.Patch(Inc, new { status = "Active" }))["releaseCriteria.0.met"]);
    }
}
