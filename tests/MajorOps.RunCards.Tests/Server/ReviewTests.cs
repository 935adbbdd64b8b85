using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class ReviewTests
{
    private static async Task<string> ReviewOf(TestServer server, object link)
    {
        var incident = await server.Declare(resolvedDaysAgo: 0);
        await server.Mim.Create($"{incident}/runcards", link);
        return $"reviews/{(await server.Mim.Get($"reviews?incident={incident.Split('/')[1]}")).Items.Single()["id"]}";
    }

    [SkippableTheory, BothDatabases]
    public async Task Resolving_opens_exactly_one_review_for_each_card_however_often_it_is_done(string engine)
    {
        await using var server = await Start(engine);
        var (play, card, incident) = (
            await server.Mim.Create("runcards", Tier(2)),
            await server.Owner.Create("runcards", Tier(3)),
            await server.Declare()
        );
        await server.Mim.Create($"{incident}/runcards", new { agency = "accounting" });
        await server.Mim.Create($"{incident}/runcards", new { runCardId = play.Id, notes = "A gap" });
        Assert.Empty((await server.Mim.Get("reviews")).Items);

        await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => server.Mim.Patch(incident, new { status = "Resolved" })));
        Assert.All((await server.Mim.Get("reviews")).Items, review =>
            Assert.Equal(("open", "2026-12-27T12:00:00Z"), (review.At("status"), review.At("dueAt")))
        );
        (await server.Mim.Patch(incident, new { status = "Active" })).Is(200);
        (await server.Mim.Patch(incident, new { status = "Resolved" })).Is(200);
        await server.Mim.Create($"{incident}/runcards", new { runCardId = card.Id });

        var reviews = (await server.Owner.Get("reviews?status=OPEN&agency=accounting")).Items;
        Assert.Equal(
            [("1", null), ("2", "A gap"), ("3", null)],
            reviews.Select(review => (review.At("tier"), review.At("notes")))
        );
        Assert.Empty((await server.Mim.Get("reviews?agency=platform-eng")).Items);
    }

    [SkippableTheory, BothDatabases]
    public async Task Confirming_freshens_the_card_and_only_its_keepers_may_close_its_review(string engine)
    {
        await using var server = await Start(engine);
        var card = await server.Owner.Create("runcards", Tier(3));
        var (own, agencys) = (
            await ReviewOf(server, new { runCardId = card.Id }),
            await ReviewOf(server, new { agency = "accounting" })
        );
        server.Repo.Clock.Advance(TimeSpan.FromDays(100));
        (await server.Mim.Post("batch")).Is(200);

        (await (await server.As("responder", "Others")).Post($"{own}/close", new { outcome = "confirmed" })).Is(403);
        (await server.Owner.Post($"{agencys}/close", new { outcome = "confirmed" })).Is(403);
        Assert.Equal(
            ["/note"],
            (await server.Owner.Post($"{own}/close", new { outcome = "notApplicable", note = " " })).Pointers()
        );
        Assert.Equal(["/outcome"], (await server.Owner.Post($"{own}/close", new { outcome = "updated" })).Pointers());

        Assert.Equal(
            "closed",
            (await server.Owner.Post($"{own}/close", new { outcome = "Confirmed" })).Is(200)["status"]
        );
        (await server.Owner.Post($"{own}/close", new { outcome = "confirmed" })).Is(409);
        Assert.Equal(
            ("active", "1"),
            (
                (await server.Mim.Get($"runcards/{card.Id}"))["status"],
                (await server.Mim.Get($"runcards/{card.Id}"))["version"]
            )
        );
        Assert.Equal(
            "notApplicable",
            (
                await server.Mim.Post($"{agencys}/close", new { outcome = "notApplicable", note = "Opened by mistake" })
            ).Is(200)["outcome"]
        );
        Assert.Equal("stale", (await server.Mim.Get("agencies/accounting"))["status"]);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_save_closes_a_review_only_if_it_changes_that_card(string engine)
    {
        await using var server = await Start(engine);
        var (card, other) = (
            await server.Owner.Create("runcards", Tier(3)),
            await server.Owner.Create("runcards", Tier(3).Set("title", "Other"))
        );
        var review = await ReviewOf(server, new { runCardId = card.Id });
        var id = review.Split('/')[1];
        Assert.Equal(
            ["/reviewId"],
            (await server.Owner.Put($"runcards/{card.Id}", card.Json.Set("reviewId", id))).Pointers()
        );
        Assert.Equal(
            ["/reviewId"],
            (
                await server.Owner.Put(
                    $"runcards/{other.Id}",
                    other.Json.Set("content.rto", "1 hour").Set("reviewId", id)
                )
            ).Pointers()
        );
        (
            await server.Owner.Put(
                $"runcards/{card.Id}",
                card.Json.Set("content.rto", "1 hour").Set("reviewId", id).Set("version", 5)
            )
        ).Is(409);
        Assert.Equal("open", (await server.Mim.Get(review))["status"]);

        (await server.Owner.Put($"runcards/{card.Id}", card.Json.Set("content.rto", "1 hour").Set("reviewId", id))).Is(
            200
        );
        var closed = await server.Mim.Get(review);
        Assert.Equal(
            ("updated", "1", "content.rto"),
            (closed["outcome"], closed["version"], closed["changes.0.field"])
        );
        Assert.Equal("Review after INC-1", (await server.Mim.Get($"runcards/{card.Id}/versions/2"))["changeReason"]);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_commit_closes_a_review_only_if_it_changes_that_card_and_names_that_incident(string engine)
    {
        await using var server = await Start(engine);
        async Task Commit(string path, string old, string replacement, string date, string message)
        {
            server.Repo.Edit(path, old, replacement).Commit(date, message);
            (await server.Mim.Post("agencies/sync")).Is(200);
        }
        await Commit(
            Workspace.AccountingPath,
            "Pays staff",
            "Pays people",
            "2026-11-25",
            "From an earlier database\n\nIncident: INC-1"
        );
        var review = await ReviewOf(server, new { agency = "accounting" });

        await Commit(Workspace.PlatformPath, "Runs", "Keeps", "2026-12-20T12:00Z", "Another card\n\nIncident: INC-1");
        await Commit(
            Workspace.AccountingPath,
            "0142",
            "0143",
            "2026-12-20T12:00Z",
            "Mentions INC-1\n\nIncident: INC-12"
        );
        var open = await server.Mim.Get(review);
        Assert.Equal(
            ("open", "Mentions INC-1", "+1 312 555 0143"),
            (open["status"], open["commitsSince.0.changeReason"], open["changes.0.to"])
        );

        await Commit(
            Workspace.AccountingPath,
            "0143",
            "0144",
            "2026-12-20T12:00Z",
            "Fix the number\n\nincident: inc-7, INC-1\n\nSigned-off-by: MIM team <mim@corp.example>"
        );
        Assert.Equal("updated", (await server.Mim.Get(review))["outcome"]);

        // A fix that is merged before the incident is resolved counts too.
        var incident = await server.Declare();
        await server.Mim.Create($"{incident}/runcards", new { agency = "accounting" });
        await Commit(Workspace.AccountingPath, "0144", "0145", "2026-12-20T12:00Z", "Fix it again\n\nIncident: INC-2");
        (await server.Mim.Patch(incident, new { status = "Resolved" })).Is(200);
        Assert.Equal("updated", (await server.Mim.Get("reviews?incident=INC-2"))["items.0.outcome"]);
    }
}
