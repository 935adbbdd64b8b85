using System.Data.Common;
using System.Text.Json.Nodes;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class CardTests
{
    [SkippableTheory, BothDatabases]
    public async Task The_case_cards_post_as_they_are_and_read_back_the_same(string engine)
    {
        await using var server = await Start(engine);
        foreach (var tier in new[] { 2, 3 })
        {
            var created = await server.Mim.Create("runcards", Project.Case($"tier{tier}.json"));
            var read = (await server.Owner.Get(created.Headers.Location!.ToString())).Is(200);
            Assert.Equal(created.Text, read.Text);
            Assert.True(JsonNode.DeepEquals(Tier(tier)["content"], read.Json["content"]), read.Text);
            Assert.Equal(("1", "active", "2026-12-20T12:00:00Z"), (read["version"], read["status"], read["updatedAt"]));
        }
    }

    [SkippableTheory, BothDatabases]
    public async Task Of_many_saves_of_one_version_exactly_one_wins(string engine)
    {
        await using var server = await Start(engine);
        var card = await server.Owner.Create("runcards", Tier(3));
        var answers = await Task.WhenAll(
            Enumerable
                .Range(0, 24)
                .Select(n => server.Owner.Put($"runcards/{card.Id}", card.Json.Set("content.rto", $"{n} days")))
        );

        var winner = Assert.Single(answers, answer => answer.Status == 200);
        Assert.All(answers.Where(answer => answer != winner), loser =>
            Assert.Equal(winner["content.rto"], loser.Is(409)["changes.0.to"])
        );
        Assert.Equal(
            ["2", "1"],
            (await server.Owner.Get($"runcards/{card.Id}/versions")).Items.Select(version => version.At("version"))
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task A_save_that_changes_nothing_makes_no_version_and_refreshes_nothing(string engine)
    {
        await using var server = await Start(engine);
        var card = await server.Owner.Create("runcards", Tier(3));
        server.Repo.Clock.Advance(TimeSpan.FromDays(5));
        Assert.Equal(
            card.Text,
            (
                await server.Owner.Put(
                    $"runcards/{card.Id}",
                    card.Json.Set("changeReason", "Nothing").Set("createdBy", "someone").Set("status", "ACTIVE")
                )
            )
                .Is(200)
                .Text
        );

        var confirmed = (await server.Owner.Post($"runcards/{card.Id}/confirm")).Is(200);
        Assert.Equal(
            ("1", card["updatedAt"], "2026-12-25T12:00:00Z"),
            (confirmed["version"], confirmed["updatedAt"], confirmed["confirmedAt"])
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task A_save_keeps_what_it_leaves_out_and_needs_the_version_that_was_read(string engine)
    {
        await using var server = await Start(engine);
        var path = $"runcards/{(await server.Owner.Create("runcards", Tier(3))).Id}";
        Assert.Equal(["/version"], (await server.Owner.Put(path, new { title = "Renamed" })).Pointers());
        (await server.Owner.Put(path, new { version = 7, title = "Renamed" })).Is(409);

        var saved = (await server.Owner.Put(path, """{"version": 1, "title": "Renamed", "ownerEmail": null}""")).Is(
            200
        );
        Assert.Equal((Team, "4 hours", null), (saved["ownerTeam"], saved["content.rto"], saved["ownerEmail"]));
        Assert.Equal(
            "platform-eng",
            (await server.Owner.Put(path, saved.Json.Set("agency", "platform-eng"))).Is(200)["agency"]
        );
        Assert.Contains("/tier", (await server.Owner.Put(path, new { version = 3, tier = 2 })).Pointers());
    }

    [SkippableTheory, BothDatabases]
    public async Task Versions_diff_by_field_restore_as_new_ones_and_cannot_be_changed(string engine)
    {
        await using var server = await Start(engine);
        var card = await server.Owner.Create("runcards", Tier(3));
        var path = $"runcards/{card.Id}";
        (
            await server.Owner.Put(
                path,
                card.Json.Set("content.rto", "1 hour")
                    .Set("content.vendorEscalationContacts.0.phone", "+1 312 555 0189")
                    .Set("changeReason", "Drill")
            )
        ).Is(200);

        var diff = (await server.Owner.Get($"{path}/diff?from=1&to=2")).Is(200);
        Assert.Equal(
            ["content.vendorEscalationContacts.0.phone", "content.rto"],
            diff.Json["changes"]!.AsArray().Select(change => change.At("field"))
        );
        Assert.Equal(("4 hours", "1 hour"), (diff["changes.1.from"], diff["changes.1.to"]));
        Assert.Equal("Drill", (await server.Owner.Get($"{path}/versions/2"))["changeReason"]);
        (await server.Owner.Get($"{path}/versions/9")).Is(404);

        var restored = (await server.Owner.Post($"{path}/versions/1/restore")).Is(200);
        Assert.Equal(("3", card["content"]), (restored["version"], restored["content"]));
        foreach (var sql in new[] { "UPDATE runcard_versions SET title = 'x'", "DELETE FROM runcard_versions" })
            Assert.Contains(
                "immutable",
                (await Assert.ThrowsAnyAsync<DbException>(() => server.Database.Write(db => db.Run(sql)))).Message
            );
    }

    [SkippableTheory, BothDatabases]
    public async Task Titles_are_unique_among_cards_that_are_not_archived(string engine)
    {
        await using var server = await Start(engine);
        var first = await server.Owner.Create("runcards", Tier(3));
        (await server.Owner.Post("runcards", Tier(3).Set("title", " paybridge "))).Is(409);
        await server.Owner.Create("runcards", Tier(3).Set("agency", "platform-eng"));

        (await server.Owner.Delete($"runcards/{first.Id}")).Is(204);
        Assert.Equal("archived", (await server.Owner.Get($"runcards/{first.Id}"))["status"]);
        var second = await server.Owner.Create("runcards", Tier(3));
        (await server.Owner.Post($"runcards/{first.Id}/versions/1/restore")).Is(409);
        (await server.Owner.Delete($"runcards/{second.Id}")).Is(204);
        Assert.Equal("active", (await server.Owner.Post($"runcards/{first.Id}/versions/1/restore")).Is(200)["status"]);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_draft_may_be_incomplete_but_not_wrong_and_stays_out_of_sight(string engine)
    {
        await using var server = await Start(engine);
        var incomplete = Tier(3).Set("content", new JsonObject { ["rto"] = "1 day" });
        Assert.Equal(
            ["/content/applicationName", "/content/onCallRotation"],
            (await server.Owner.Post("runcards", incomplete)).Pointers()
        );
        Assert.Equal(
            ["/content/runbookUrl"],
            (
                await server.Owner.Post(
                    "runcards",
                    incomplete.Set("status", "draft").Set("content.runbookUrl", "javascript:alert(1)")
                )
            ).Pointers()
        );

        var draft = await server.Owner.Create("runcards", incomplete.Set("status", "Draft"));
        (await server.Owner.Put($"runcards/{draft.Id}", new { version = 1, status = "active" })).Is(422);
        Assert.DoesNotContain(draft.Id, (await server.Owner.Get("lookup?q=paybridge")).Text);
        Assert.Equal("[]", (await server.Owner.Get("snapshot"))["runCards"]);
        (await server.Owner.Get($"/cards/{draft.Id}/")).Is(404);
    }

    [SkippableTheory, BothDatabases]
    public async Task Every_mistake_is_reported_at_once_and_a_dry_run_stores_nothing(string engine)
    {
        await using var server = await Start(engine);
        var other = await server.Mim.Create("runcards", Tier(2).Set("agency", "platform-eng"));
        var wrong = Tier(3)
            .Set("ownerTeam", "Finance System")
            .Set("parentId", other.Id)
            .Set("owner_email", "a@corp.example")
            .Set("content.rto", 4)
            .Set("content.dashboardUrls", "https://a.example");
        foreach (var path in new[] { "runcards", "runcards/validate" })
            Assert.Equal(
                ["/content/dashboardUrls", "/content/rto", "/ownerTeam", "/owner_email", "/parentId"],
                (await server.Mim.Post(path, wrong)).Pointers()
            );

        Assert.Contains(
            "Did you mean 'HR Systems'?",
            (await server.Mim.Post("runcards/validate", Tier(2).Set("content.systemCategory", "HR System"))).Is(200)[
                "warnings.0.message"
            ]
        );
        Assert.Single((await server.Mim.Get("runcards")).Items);
    }

    [SkippableTheory, BothDatabases]
    public async Task Lists_filter_and_page_without_gaps(string engine)
    {
        await using var server = await Start(engine);
        await server.Mim.Create("runcards", Tier(2));
        for (var n = 0; n < 7; n++)
            await server.Owner.Create(
                "runcards",
                Tier(3)
                    .Set("title", $"App {n}")
                    .Set("content.notes", n == 3 ? "Café is 100% o'clock" : null)
                    .Set("status", n == 6 ? "draft" : "active")
            );

        var titles = new List<string?>();
        for (var cursor = ""; cursor is not null; )
        {
            var page = await server.Mim.Get($"runcards?tier=3&limit=3&cursor={cursor}");
            titles.AddRange(page.Items.Select(card => card.At("title")));
            cursor = page["nextCursor"];
        }
        Assert.Equal(Enumerable.Range(0, 7).Select(n => $"App {n}"), titles);
        foreach (
            var (query, count) in new[]
            {
                ("q=CAFE", 1),
                ("q=%25", 1),
                ("q=a_p", 0),
                ("q=o'clock", 1),
                ("status=DRAFT", 1),
                ("ownerTeam=finance+systems", 7),
                ("agency=platform-eng", 0),
                ("limit=9999", 8),
            }
        )
            Assert.True((await server.Mim.Get($"runcards?{query}")).Items.Count == count, query);
        foreach (var query in new[] { "limit=0", "limit=x", "cursor=junk", "status=nope", "tier=1", "q=%00" })
            (await server.Mim.Get($"runcards?{query}")).Is(400);
    }

    [SkippableTheory, BothDatabases]
    public async Task Lookup_covers_all_three_tiers_as_soon_as_they_are_saved(string engine)
    {
        await using var server = await Start(engine);
        Assert.Equal("1", (await server.Mim.Get("lookup?q=payrol"))["matches.0.tier"]);
        var play = await server.Mim.Create(
            "runcards",
            Tier(2).Set("content.systemCategory", "hr systems").Set("content.alarmLevelDefaults.fullOutage", "box3")
        );
        var application = await server.Owner.Create("runcards", Tier(3).Set("parentId", play.Id));

        var payroll = await server.Mim.Get("lookup?q=payrol");
        Assert.Equal(
            (play.Id, "1", "Box3"),
            (payroll["matches.0.runCardId"], payroll["matches.1.tier"], payroll["matches.1.alarmLevel"])
        );
        foreach (
            var words in new[]
            {
                "paybridge is down",
                "BankFileUploadStalled",
                "error: SFTP handshake timed out after 30s",
            }
        )
        {
            var found = await server.Mim.Get($"lookup?q={words}");
            Assert.Equal(
                (application.Id, "HR Systems", "Box3"),
                (found["matches.0.runCardId"], found["matches.0.system"], found["matches.0.alarmLevel"])
            );
        }
    }

    [SkippableTheory, BothDatabases]
    public async Task One_team_cannot_change_or_take_over_anothers_card(string engine)
    {
        await using var server = await Start(engine);
        var other = await server.As("responder", "Database SRE");
        var card = await server.Owner.Create("runcards", Tier(3));
        var path = $"runcards/{card.Id}";

        (await other.Put(path, card.Json.Set("title", "Mine"))).Is(403);
        (await other.Put(path, card.Json.Set("ownerTeam", "Database SRE"))).Is(403);
        (await other.Delete(path)).Is(403);
        (await other.Post($"{path}/confirm")).Is(403);
        (await other.Post($"{path}/versions/1/restore")).Is(403);
        (await other.Post("runcards", Tier(3).Set("title", "Planted"))).Is(403);
        (await other.Post("runcards", Tier(2).Set("ownerTeam", "Database SRE"))).Is(403);
        (await server.Owner.Put(path, card.Json.Set("ownerTeam", "Database SRE"))).Is(403);
        (await server.Owner.Put(path, card.Json.Set("ownerTeam", null))).Is(403);
        Assert.Equal(card.Text, (await other.Get(path)).Text);

        // After a hand-over, an old version does not bring the old owner back.
        (await server.Mim.Put(path, card.Json.Set("ownerTeam", "Database SRE"))).Is(200);
        (await server.Owner.Post($"{path}/versions/1/restore")).Is(403);
        Assert.Equal("Database SRE", (await other.Post($"{path}/versions/1/restore")).Is(200)["ownerTeam"]);
    }
}
