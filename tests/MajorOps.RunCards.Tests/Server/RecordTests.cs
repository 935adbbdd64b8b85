using System.Data.Common;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

/// <summary>What is said and tried during an incident.</summary>
public class RecordTests
{
    private const string Inc = "incidents/INC-1";

    [SkippableTheory, BothDatabases]
    public async Task Every_change_is_on_the_timeline_and_in_the_learning_review_and_none_can_be_rewritten(
        string engine
    )
    {
        await using var server = await Start(engine);
        var (mim, card) = (server.Mim, await server.Owner.Create("runcards", Tier(3)));
        await mim.Create(
            "incidents",
            new
            {
                title = "Pay | *file* <b>stuck</b>",
                severity = "High",
                alert = new { issueTime = "2026-12-20T11:50:00Z", customerCount = 900 },
            }
        );
        string? last = null;
        Func<Task<Answer>>[] changes =
        [
            () =>
                mim.Patch(
                    Inc,
                    new
                    {
                        severity = "Critical",
                        businessImpact = "No pay",
                        alert = new { externalImpact = "yes" },
                    }
                ),
            () => mim.Put($"{Inc}/command", new { mim = "Duty MIM", sre = "On-call" }),
            () => mim.Patch(Inc, new { command = new { sre = "Second on-call" } }),
            () => mim.Post($"{Inc}/runcards", new { runCardId = card.Id }),
            () => mim.Post($"{Inc}/runcards", new { runCardId = card.Id, notes = "Old number\n# No [link](x)" }),
            () => mim.Post($"{Inc}/pages", new { team = Team }),
            () => server.Owner.Patch($"{Inc}/pages/{last}", new { acknowledgedAt = server.Repo.Clock.GetUtcNow() }),
            () => server.Owner.Post($"{Inc}/participants"),
            () => mim.Post($"{Inc}/phase", new { phase = 5 }),
            () => mim.Post($"{Inc}/recovery-paths", new { title = "Resend", currentBet = "By hand" }),
            () => mim.Patch($"{Inc}/recovery-paths/{last}", new { phase = 2, status = "abandoned" }),
            () =>
                server.Owner.Post(
                    $"{Inc}/hypotheses",
                    new
                    {
                        title = "host_key changed",
                        evidence = "- It says so",
                        recoveryPathId = last,
                    }
                ),
            () =>
                server.Owner.Patch($"{Inc}/hypotheses/{last}", new { status = "eliminated", resolution = "Same key" }),
            () => mim.Post($"{Inc}/posture", new { line = "T1C(L)R(U)" }),
            () => server.Owner.Post($"{Inc}/posture/{last}/objections", new { line = "T2C(L)R(U)" }),
            () => server.Owner.Delete($"{Inc}/participants/{server.Owner.Email}"),
            () => mim.Post($"{Inc}/updates", new { content = "Looking", visibility = "public" }),
            () => mim.Post($"{Inc}/milestones", new { title = "Found", body = "The key" }),
            () => server.Owner.Post($"{Inc}/timeline", new { title = "Restarted it" }),
            () => mim.Put($"{Inc}/marks/started", new { at = "2026-12-20T11:45:00Z" }),
            () => mim.Patch(Inc, new { status = "Resolved" }),
            () => mim.Put($"{Inc}/after-action", new { summary = "A key expired." }),
            () =>
                mim.Post(
                    $"{Inc}/action-items",
                    new
                    {
                        title = "Warn early",
                        agency = "accounting",
                        owner = "Finance",
                        dueAt = "2027-01-15",
                    }
                ),
            () => mim.Patch($"{Inc}/action-items/{last}", new { owner = "Platform" }),
        ];
        foreach (var (step, change) in changes.Index())
        {
            // Under the objection window, so that no timer adds an entry of its own.
            server.Pass(step < 13 ? 1 : 0.1);
            var answer = await change();
            Assert.True(answer.Status < 300, answer.Text);
            last = answer.Status == 204 ? null : answer.Id;
            Assert.Equal(
                (step, server.Repo.Clock.GetUtcNow()),
                (step, Project.At((await mim.Get($"{Inc}/timeline?order=newest&limit=1"))["items.0.timestamp"]!))
            );
        }

        var review = (await mim.Get($"{Inc}/learning-review")).Is(200);
        Assert.Equal("text/markdown", review.ContentType);
        await Verify(review.Text, "md").IgnoreParameters().DisableRequireUniquePrefix();
        Assert.Contains(
            "Pay | *file* &lt;b&gt;stuck&lt;/b&gt;</h1>",
            (await mim.Get($"/console/{Inc}/learning-review")).Text
        );
        foreach (
            var sql in new[]
            {
                "UPDATE timeline_events SET title = ''",
                "DELETE FROM timeline_events",
                "UPDATE milestones SET body = ''",
                "DELETE FROM status_updates",
                "DELETE FROM hypotheses",
            }
        )
            await Assert.ThrowsAnyAsync<DbException>(() => server.Database.Write(db => db.Run(sql)));
    }

    [SkippableTheory, BothDatabases]
    public async Task A_milestone_starts_from_the_can_template_and_captures_each_note_once(string engine)
    {
        await using var server = await Start(engine);
        var play = await server.Mim.Create("runcards", Tier(2));
        await server.Mim.Create(
            $"{await server.Declare()}/runcards",
            new { runCardId = (await server.Owner.Create("runcards", Tier(3).Set("parentId", play.Id))).Id }
        );
        var first = await server.Owner.Create($"{Inc}/micro-updates", new { content = "One" });
        await server.Owner.Create($"{Inc}/micro-updates", new { content = "Two" });
        var draft = await server.Mim.Get($"{Inc}/milestones/draft");
        Assert.StartsWith($"Conditions: {play["content.canTemplate.conditions"]}\nActions: ", draft["body"]);
        Assert.Equal((play.Id, "2"), (draft["runCardId"], draft["uncaptured"]));

        var one = await server.Mim.Create(
            $"{Inc}/milestones",
            new
            {
                title = "First",
                body = "Some",
                microUpdateIds = new[] { first.Id },
                nextUpdateEta = "2026-12-20T12:30:00Z",
            }
        );
        Assert.Equal(
            ("2026-12-20T12:30:00Z", "2026-12-20T12:00:00Z"),
            ((await server.Mim.Get(Inc))["nextUpdateEta"], (await server.Mim.Get(Inc))["lastCommunicatedAt"])
        );
        Assert.Equal(
            ["/microUpdateIds/0", "/microUpdateIds/1"],
            (
                await server.Mim.Post(
                    $"{Inc}/milestones",
                    new
                    {
                        title = "Again",
                        body = "No",
                        microUpdateIds = new[] { first.Id, "none" },
                    }
                )
            ).Pointers()
        );
        await server.Mim.Create(
            $"{Inc}/milestones",
            new
            {
                title = "None",
                body = "Nothing",
                microUpdateIds = Array.Empty<string>(),
            }
        );
        var rest = await server.Mim.Create($"{Inc}/milestones", new { title = "Rest", body = "All" });
        Assert.Equal(("3", "Active"), (rest["sequence"], rest["statusAtCut"]));
        Assert.Equal(
            [one.Id, rest.Id],
            (await server.Mim.Get($"{Inc}/micro-updates")).Items.Select(note => note.At("milestoneId"))
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task A_settled_hypothesis_stays_settled_and_parts_of_another_incident_are_out_of_reach(string engine)
    {
        await using var server = await Start(engine);
        var (mine, other) = (await server.Declare(), await server.Declare());
        var path = await server.Mim.Create($"{mine}/recovery-paths", new { title = "Database", phase = 6 });
        var guess = (
            await server.Owner.Create($"{mine}/hypotheses", new { title = "Pool is full", recoveryPathId = path.Id })
        ).Headers.Location!.ToString();
        foreach (
            var (status, resolvedAt) in new[]
            {
                ("discarded", null),
                ("active", null),
                ("validated", "2026-12-20T12:00:00Z"),
            }
        )
            Assert.Equal(resolvedAt, (await server.Owner.Patch(guess, new { status })).Is(200)["resolvedAt"]);
        (await server.Owner.Patch(guess, new { status = "active" })).Is(409);
        (await server.Mim.Delete(guess)).Is(405);

        var closed = await server.Mim.Patch($"{mine}/recovery-paths/{path.Id}", new { status = "successful" });
        Assert.Equal(("2026-12-20T12:00:00Z", "validated"), (closed["closedAt"], closed["hypotheses.0.status"]));
        Assert.Null(
            (await server.Mim.Patch($"{mine}/recovery-paths/{path.Id}", closed.Json.Set("status", "paused"))).Is(200)[
                "closedAt"
            ]
        );
        Assert.Equal(
            ["/title"],
            (await server.Mim.Post($"{mine}/recovery-paths", new { owner = "Nobody" })).Pointers()
        );
        (await server.Mim.Get($"{other}/recovery-paths/{path.Id}")).Is(404);
        Assert.Equal(
            ["/recoveryPathId"],
            (
                await server.Mim.Post($"{other}/micro-updates", new { content = "Lost", recoveryPathId = path.Id })
            ).Pointers()
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task The_roster_drafts_e_and_v_which_fall_with_it_unless_the_mim_set_them(string engine)
    {
        await using var server = await Start(engine, "Posture:ObjectionWindow=00:00:00");
        await server.Declare();
        async Task Drafts(string line) =>
            Assert.Equal(line + "C(~)R(~)", (await server.Mim.Get($"{Inc}/posture/draft"))["line"]);

        (await server.Mim.Patch(Inc, new { vendors = new[] { "Acme" }, command = new { leader = "Director" } })).Is(
            200
        );
        await server.Mim.Create($"{Inc}/participants", new { displayName = "Acme desk", vendor = "ACME" });
        await Drafts("E1T(~)V1");
        var leader = await server.Mim.Create(
            $"{Inc}/participants",
            new
            {
                displayName = "Director",
                role = "leader",
                vendor = "Other",
            }
        );
        Assert.Equal(("true", "true"), (leader["rapidEscalationFlag"], leader["isSilent"]));
        await Drafts("E2T(~)V2");
        var chief = await server.Mim.Create(
            $"{Inc}/participants",
            new { userId = (await server.As("executive")).Email, role = "observer" }
        );
        await Drafts("E3T(~)V2");

        await server.Mim.Create($"{Inc}/posture", new { vendors = 5 });
        (await server.Mim.Delete($"{Inc}/participants/{chief.Id}")).Is(204);
        Assert.Equal(
            "false",
            (await server.Mim.Patch($"{Inc}/participants/{leader.Id}", new { leftAt = Project.Now }))[
                "rapidEscalationFlag"
            ]
        );
        await Drafts("E1T(~)V5");
    }

    [SkippableTheory, BothDatabases]
    public async Task A_responder_joins_as_themselves_which_answers_their_teams_page(string engine)
    {
        await using var server = await Start(engine);
        var page = await server.Mim.Create($"{await server.Declare()}/pages", new { team = Team });
        server.Pass(4);
        var stay = await server.Owner.Create($"{Inc}/participants", new { role = "Customer_Ops" });
        Assert.Equal(
            ("customer_ops", "2026-12-20T12:04:00Z"),
            (stay["role"], (await server.Mim.Get($"{Inc}/pages/{page.Id}"))["arrivedAt"])
        );
        Assert.Equal(stay.Id, (await server.Owner.Post($"{Inc}/participants")).Is(200).Id);
        Assert.Equal(
            "tool",
            (await server.Owner.Create($"{Inc}/micro-updates", new { content = "Callers are calm" }))["source"]
        );

        (await server.Owner.Post($"{Inc}/participants", new { userId = server.Mim.Email })).Is(403);
        (
            await server.Owner.Delete($"{Inc}/participants/{(await server.Mim.Create($"{Inc}/participants", null)).Id}")
        ).Is(403);
        (await server.Owner.Post($"{Inc}/timeline", new { title = "All is well", visibility = "public" })).Is(403);
        (await server.Owner.Delete($"{Inc}/participants/{stay.Id}")).Is(204);
        Assert.NotEqual(stay.Id, (await server.Owner.Create($"{Inc}/participants", null)).Id);
    }

    [SkippableTheory, BothDatabases]
    public async Task Ten_thousand_notes_add_nothing_to_what_opening_an_incident_reads_and_all_can_be_paged_through(
        string engine
    )
    {
        await using var server = await Start(engine);
        var id = (await server.Mim.Get(await server.Declare())).Id;
        await server.Database.Write(db =>
            db.Run(
                """
                WITH RECURSIVE n (i) AS (SELECT 10000 UNION ALL SELECT i + 1 FROM n WHERE i < 19999)
                INSERT INTO micro_updates (id, incident_id, content, author, "timestamp", source) SELECT 'N' || i, @id, 'Note ' || i, 'Someone', @Now + i / 7, 'bridge' FROM n
                """,
                new { id, db.Now }
            )
        );
        var page = (await server.Mim.Get($"/console/{Inc}")).Is(200).Text;
        Assert.Equal(
            Enumerable.Range(19_960, 40).Reverse().Select(n => $"Note {n}"),
            System.Text.RegularExpressions.Regex.Matches(page, @"Note \d+").Select(match => match.Value)
        );

        var seen = new List<string?>();
        for (var cursor = ""; cursor is not null; )
        {
            var some = await server.Mim.Get($"{Inc}/micro-updates?limit=500&cursor={cursor}");
            seen.AddRange(some.Items.Select(note => note.At("id")));
            cursor = some["nextCursor"];
        }
        Assert.Equal(Enumerable.Range(10_000, 10_000).Select(n => $"N{n}"), seen);
    }
}
