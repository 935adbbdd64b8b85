using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class IncidentTests
{
    [SkippableTheory, BothDatabases]
    public async Task Incidents_get_keys_in_order_and_resolve_and_reopen(string engine)
    {
        await using var server = await Start(engine);
        var declared = await Task.WhenAll(
            Enumerable
                .Range(0, 12)
                .Select(_ =>
                    server.Mim.Create(
                        "incidents",
                        new
                        {
                            title = "Down",
                            severity = "critical",
                            affectedSystems = new[] { "HR Systems" },
                        }
                    )
                )
        );
        Assert.Equal(
            Enumerable.Range(1, 12).Select(n => $"INC-{n}").Order(),
            declared.Select(incident => incident["key"]).Order()
        );
        Assert.Equal(
            declared[0].Text,
            (await server.Owner.Get($"incidents/{declared[0]["key"]!.ToLowerInvariant()}")).Text
        );
        Assert.Equal(
            ("Critical", "Active", "HR Systems"),
            (declared[0]["severity"], declared[0]["status"], declared[0]["affectedSystems.0"])
        );

        server.Repo.Clock.Advance(TimeSpan.FromHours(1));
        var resolved = (await server.Mim.Patch("incidents/INC-1", new { status = "resolved" })).Is(200);
        Assert.Equal("2026-12-20T13:00:00Z", resolved["resolvedAt"]);
        Assert.Equal(
            ["INC-1"],
            (await server.Mim.Get("incidents?status=Resolved")).Items.Select(incident => incident.At("key"))
        );
        Assert.Null(
            (await server.Mim.Patch("incidents/INC-1", resolved.Json.Set("status", "Active"))).Is(200)["resolvedAt"]
        );
        (await server.Mim.Get("incidents/INC-99999999999")).Is(404);
    }

    [SkippableTheory, BothDatabases]
    public async Task Times_may_be_a_minute_ahead_but_not_out_of_order(string engine)
    {
        await using var server = await Start(engine);
        Task<Answer> Declare(string? detectedAt, string? resolvedAt, string? status = null) =>
            server.Mim.Post(
                "incidents",
                new
                {
                    title = "Down",
                    severity = "Low",
                    detectedAt,
                    resolvedAt,
                    status,
                }
            );
        Assert.Equal(
            "2026-12-20T12:01:00Z",
            (await Declare("2026-12-20T13:01:00+01:00", null, "Resolved")).Is(201)["resolvedAt"]
        );
        Assert.Equal("Resolved", (await Declare(null, "2026-01-01T00:00:00Z")).Is(201)["status"]);
        Assert.Equal(["/detectedAt"], (await Declare("2026-12-20T12:01:01Z", null)).Pointers());
        Assert.Equal(["/resolvedAt"], (await Declare("2026-12-02", "2026-12-01")).Pointers());
        Assert.Equal(["/resolvedAt"], (await Declare(null, "2026-12-01", "Active")).Pointers());
        Assert.Equal(
            ["/detectedAt", "/severity", "/title"],
            (await server.Mim.Post("incidents", new { severity = "Awful", detectedAt = "yesterday" })).Pointers()
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task Linking_a_card_twice_keeps_one_link_pinned_to_what_was_read(string engine)
    {
        await using var server = await Start(engine);
        var (card, incident) = (await server.Owner.Create("runcards", Tier(3)), await server.Declare());
        server.Repo.Clock.Advance(TimeSpan.FromDays(1));
        foreach (var body in new object[] { new { runCardId = card.Id }, new { agency = "accounting" } })
            Assert.Equal(
                [200, 200, 200, 201],
                (await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => server.Mim.Post($"{incident}/runcards", body))))
                    .Select(answer => answer.Status)
                    .Order()
            );

        var used = await server.Mim.Get($"runcards/{card.Id}");
        Assert.Equal(
            ("1", "2026-12-21T12:00:00Z", card["updatedAt"], "1"),
            (used["incidentCount"], used["lastUsedAt"], used["updatedAt"], used["version"])
        );
        (await server.Owner.Put($"runcards/{card.Id}", used.Json.Set("content.rto", "1 hour"))).Is(200);
        foreach (var notes in new[] { "First gap", "Second gap", "First gap" })
            (await server.Mim.Post($"{incident}/runcards", new { runCardId = card.Id, notes })).Is(200);

        var links = (await server.Owner.Get($"{incident}/runcards")).Items;
        Assert.Equal(
            ("1", "First gap\nSecond gap", server.Repo.Git("rev-parse", "HEAD")),
            (links[0].At("version"), links[0].At("notes"), links[1].At("commit"))
        );
        foreach (
            var wrong in new object[]
            {
                new { },
                new { agency = "nowhere" },
                new { runCardId = "none" },
                new { runCardId = card.Id, version = 9 },
                new { runCardId = card.Id, agency = "platform-eng" },
            }
        )
            (await server.Mim.Post($"{incident}/runcards", wrong)).Is(422);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_responder_answers_a_page_and_only_a_mim_releases_the_team(string engine)
    {
        await using var server = await Start(engine);
        var incident = await server.Declare();
        Assert.Equal(
            ["/agency", "/pagedAt", "/team"],
            (
                await server.Mim.Post(
                    $"{incident}/pages",
                    new
                    {
                        team = "Nobody",
                        agency = "nowhere",
                        pagedAt = "2027-01-01",
                    }
                )
            ).Pointers()
        );
        var page =
            $"{incident}/pages/{(await server.Mim.Create($"{incident}/pages", new { team = "finance systems" })).Id}";

        Assert.Equal(
            ["/acknowledgedAt"],
            (await server.Owner.Patch(page, new { acknowledgedAt = "2026-12-20T11:00:00Z" })).Pointers()
        );
        Assert.Equal(Team, (await server.Owner.Patch(page, new { acknowledgedAt = Project.Now })).Is(200)["teamName"]);
        (await server.Owner.Patch(page, new { releasedAt = Project.Now })).Is(403);
        (await server.Owner.Patch(page, """{"acknowledgedAt": null}""")).Is(403);
        Assert.NotNull((await server.Mim.Patch(page, new { releasedAt = Project.Now })).Is(200)["acknowledgedAt"]);
        (await server.Mim.Get(page.Replace(incident, await server.Declare()))).Is(404);
    }

    [SkippableTheory, BothDatabases]
    public async Task An_after_action_is_due_for_critical_and_long_high_incidents(string engine)
    {
        await using var server = await Start(engine);
        foreach (
            var (severity, hours, due) in new[]
            {
                ("Critical", 0.1, true),
                ("High", 2.01, true),
                ("High", 2, false),
                ("Medium", 50, false),
            }
        )
        {
            var after = await server.Owner.Get(
                $"{await server.Declare(severity, resolvedDaysAgo: 4, hours)}/after-action"
            );
            Assert.Equal((due ? "2026-12-19T12:00:00Z" : null, due), (after["dueAt"], (bool)after.Json["overdue"]!));
        }
        Assert.Equal(
            ["/summary"],
            (await server.Mim.Put("incidents/INC-1/after-action", new { completedAt = Project.Now })).Pointers()
        );
        Assert.Equal(
            "false",
            (
                await server.Mim.Put(
                    "incidents/INC-1/after-action",
                    new { summary = "A key expired.", completedAt = Project.Now }
                )
            ).Is(200)["overdue"]
        );

        Assert.Equal(
            ["/agency", "/dueAt", "/owner"],
            (await server.Mim.Post("incidents/INC-1/action-items", new { title = "Watch the key" })).Pointers()
        );
        var item = await server.Mim.Create(
            "incidents/INC-1/after-action/action-items",
            new
            {
                title = "Watch the key",
                agency = "accounting",
                owner = Team,
                dueAt = "2027-01-01",
            }
        );
        (
            await server.Mim.Patch(
                $"incidents/INC-1/action-items/{item.Id}",
                item.Json.Set("doneAt", "2026-12-20T12:00:00Z")
            )
        ).Is(200);
        Assert.NotNull(Assert.Single((await server.Mim.Get("incidents/INC-1/action-items")).Items)["doneAt"]);
    }
}
