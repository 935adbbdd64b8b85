using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

/// <summary>The fireground page, in Chromium on a phone's screen.</summary>
[Collection(nameof(Browser))]
public sealed class FiregroundTests(Browser browser)
{
    private static async Task Note(Tab tab, string text)
    {
        await tab["#_note_content"].FillAsync(text);
        await tab.Page.Keyboard.PressAsync("Enter");
    }

    [SkippableFact]
    public async Task Two_windows_see_each_others_notes_and_a_dropped_connection_loses_no_text()
    {
        await using var server = await Start();
        var incident = await server.Declare();
        await using var mim = await browser.SignIn(server, server.Mim, $"/console/{incident}");
        await using var responder = await browser.SignIn(server, server.Owner, $"/console/{incident}");
        await mim["#_note_content"].FillAsync("Half a thought");
        await Note(responder, "<img src=x onerror=alert(1)> is in the log");
        await mim.Expect("#_log li >> nth=0").ToContainTextAsync("<img src=x onerror=alert(1)> is in the log");
        await mim.Page.Keyboard.PressAsync("Enter");
        await responder.Expect("#_log li >> nth=0").ToContainTextAsync("Half a thought");

        await server.Stop();
        await Note(responder, "First while away");
        await Note(responder, "Second while away");
        await responder.Expect("#_unsent li >> nth=1").ToContainTextAsync("First while awayNot sent yet.");
        await responder.Show("Log");
        await responder.Unfold("Raise a hypothesis");
        await responder.Fill("Possible cause", "The server is down");
        await responder.Press("Raise");
        await responder.Expect(".refusal").ToContainTextAsync("Your text is kept");

        await server.Restart();
        await responder.Page.ReloadAsync();
        await responder.Press("Raise");
        await responder.Expect("#_unsent li").ToHaveCountAsync(0);
        await mim.Expect("#_paths").ToContainTextAsync("The server is down");
        Assert.Equal(
            ["First while away", "Second while away"],
            (await server.Mim.Get($"{incident}/micro-updates")).Items.Skip(2).Select(note => note.At("content"))
        );
    }

    [SkippableFact]
    public async Task A_form_in_use_undoes_nobodys_change_and_one_sent_twice_is_done_once()
    {
        await using var server = await Start();
        var incident = await server.Declare();
        await using var mim = await browser.SignIn(server, server.Mim, $"/console/{incident}");
        await mim.Show("Status");
        await mim.Unfold("Edit details");
        await mim.Fill("The problem", "The key");
        (await server.Mim.Patch(incident, new { severity = "Critical" })).Is(200);
        await mim.Expect("#_details_severity").ToHaveValueAsync("Critical");
        await mim.Press("Save details");
        Assert.Equal(
            ("Critical", "The key"),
            ((await server.Mim.Get(incident))["severity"], (await server.Mim.Get(incident))["description"])
        );

        await mim.Page.RouteAsync("**/console/incidents/INC-1", async route =>
        {
            if (route.Request.Method == "POST")
                (
                    await server.Mim.Post(
                        $"/console/{incident}",
                        new StringContent(route.Request.PostData!, null, "application/x-www-form-urlencoded"),
                        ("Idempotency-Key", route.Request.Headers["idempotency-key"])
                    )
                ).Is(303);
            await (route.Request.Method == "POST" ? route.AbortAsync() : route.ContinueAsync());
        });
        await mim.Show("Tell");
        await mim.Unfold("Cut a milestone");
        await mim.Fill("Headline", "Once");
        await mim.Press("Publish milestone");
        await mim.Expect(".refusal").ToContainTextAsync("safe to send it again");
        await mim.Page.UnrouteAllAsync();
        await mim.Press("Publish milestone");
        await mim.Expect(".refusal").ToHaveCountAsync(0);
        Assert.Single((await server.Mim.Get($"{incident}/milestones")).Items);
    }

    [SkippableFact]
    public async Task A_mim_runs_an_incident_to_its_end_and_a_leader_follows_it()
    {
        await using var server = await Start();
        var incident = await server.Declare();
        var play = await server.Mim.Create("runcards", Tier(2));
        await server.Mim.Create(
            $"{incident}/runcards",
            new { runCardId = (await server.Owner.Create("runcards", Tier(3).Set("parentId", play.Id))).Id }
        );
        await using var leader = await browser.SignIn(server, await server.As("executive"), "/console/posture");
        await leader.Press("INC-1 Payroll is down");
        await using var mim = await browser.SignIn(server, server.Mim, $"/console/{incident}");

        await mim.Show("Status");
        await mim.Unfold("Move on");
        await mim["#_phase_phase"].SelectOptionAsync("Isolation");
        await mim.Press("Move forward");
        await mim.Show("Teams");
        await mim.Unfold("Add someone");
        await mim.Fill("Who", "Director");
        await mim["#_add_role"].SelectOptionAsync("Leader");
        await mim.Press("Add to the roster");
        await mim.Expect("#_heading").ToContainTextAsync("Leader on scene");
        await mim.Expect("#_propose_e").ToHaveValueAsync("2");
        await mim.Show("Tell");
        await mim.Unfold("Describe the impact");
        await mim.Fill("Business impact", "Nobody is paid");
        await mim.Fill("How many", "1200");
        await mim.Press("Save impact");
        await mim.Unfold("Cut a milestone");
        await mim.Fill("Headline", "We know the cause");
        await mim.Press("Publish milestone");
        await leader
            .Expect("#_brief")
            .ToContainTextAsync(
                new System.Text.RegularExpressions.Regex(
                    "(?s)Nobody is paid.*1,200 customers.*We know the cause.*Conditions: "
                )
            );
        await leader.Page.Clock.FastForwardAsync("00:20");
        await leader.Expect("[data-late]").ToContainTextAsync("29m");

        await mim.Show("Status");
        await mim.Press("Resolve");
        await mim["#_release .tick >> nth=0"].ClickAsync();
        await mim.Expect("#_release .tick >> nth=0").ToBeCheckedAsync();
        Assert.Equal("Active", (await server.Mim.Get(incident))["status"]);
        await mim["#_release .main"].ClickAsync();
        await leader.Expect("#_heading").ToContainTextAsync("Resolved");
    }
}
