using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

/// <summary>The improvement loop, in Chromium.</summary>
[Collection(nameof(Browser))]
public sealed class LoopTests(Browser browser)
{
    [SkippableFact]
    public async Task Declare_look_up_link_publish_object_resolve_review_save_and_the_score_changes()
    {
        await using var server = await Start();
        var card = await server.Owner.Create("runcards", Tier(3));
        (await server.Mim.Get($"/cards/{card.Id}/")).Is(200);
        await using var mim = await browser.SignIn(server, server.Mim, "/console/readiness");
        await mim.Press("Score now");
        await mim.Expect("#_accounting .score").ToHaveTextAsync("38 Critical");

        await mim.Press("Incidents");
        await mim.Fill(@"What is wrong\?", "The bank file is <stuck>");
        await mim.Press("Declare");
        await mim.Expect("h1").ToHaveTextAsync("INC-1 The bank file is <stuck>");

        await mim["#_search"].FillAsync("sftp handshake");
        await mim.Page.Keyboard.PressAsync("Enter");
        await mim["#_use button"].ClickAsync();
        await mim.Press("✓ Used in INC-1");
        await mim.Unfold("Note a gap");
        await mim["[name=notes]"].FillAsync("The support number is old");
        await mim.Press("Add note");
        await mim.Press($"Page {Team}");
        await mim.Show("Teams");
        await mim.Press($"Arrived: {Team}");
        await mim.Show("Tell");

        await using var responder = await browser.SignIn(server, server.Owner, "/console/incidents/INC-1");
        foreach (var confidence in new[] { "L", "H" })
        {
            await mim["#_propose_c"].SelectOptionAsync(confidence);
            await mim.Press("Publish");
        }
        await responder.Expect(".proposal").ToContainTextAsync("Waiting: T1C(H)R(~)");
        await responder
            .Expect(".countdown")
            .ToHaveTextAsync(new System.Text.RegularExpressions.Regex(@"^(2m 00|1m \d\d)s$"));
        await mim.Fill("One line of context", "Half typed");
        await responder["#_object summary"].ClickAsync();
        await responder["#_object_c"].SelectOptionAsync("M");
        await responder.Press("Raise objection");
        await mim.Expect(".proposal").ToContainTextAsync("objects: T1C(M)R(~)");
        server.Repo.Clock.Advance(TimeSpan.FromMinutes(2));
        await mim.Expect("#_standing .exposure").ToHaveTextAsync("T1C(M)R(~)");
        await mim.Expect("#_context").ToHaveValueAsync("Half typed");
        await mim.Show("Status");
        await mim.Press("Resolve");
        await mim.Press("Resolve with 2 unticked");

        await responder.Press("Reviews");
        await responder.Expect(".noted").ToContainTextAsync("The support number is old");
        await responder.Press("Fix the card");
        await responder.Fill("Phone", "+1 312 555 0199");
        await responder.Press("Save");
        await responder.Expect(".notice.good").ToContainTextAsync("the review is closed");

        await mim.Press("Readiness");
        await mim.Press("Score now");
        await mim.Expect("#_accounting .score").ToHaveTextAsync("58 Red");
    }

    [SkippableFact]
    public async Task The_wall_updates_itself_says_when_it_has_lost_the_server_and_catches_up()
    {
        await using var server = await Start();
        await using var wall = await browser.SignIn(server, await server.As("executive"), "/sign-in");
        await wall.Expect("#_wall").ToContainTextAsync("No incident is open");
        var incident = await server.Declare();
        await wall.Expect(".exposure").ToHaveTextAsync("T(~)C(~)R(~)");
        await wall.Expect("#_lost").ToBeHiddenAsync();

        await server.Stop();
        await wall.Expect("#_lost").ToContainTextAsync("Connection lost. This is how things stood at");
        await wall.Expect("#_lost").ToBeVisibleAsync();
        await server.Restart();
        await server.Mim.Create($"{incident}/posture", new { line = "E2T5C(L)R(P)" });
        await wall.Page.Clock.FastForwardAsync(5000);
        await wall.Expect(".exposure").ToHaveTextAsync("E2T5C(L)R(P)");
        await wall.Expect("#_lost").ToBeHiddenAsync();
    }

    [SkippableFact]
    public async Task A_refused_form_keeps_its_text_and_a_responder_cannot_command()
    {
        await using var server = await Start();
        var incident = await server.Declare();
        await using var mim = await browser.SignIn(server, server.Mim, $"/console/{incident}");
        await mim.Show("Tell");
        await mim.Fill("One line of context", "Typed with care");
        await mim["#_propose_t"].FillAsync("007");
        await mim.Press("Publish");
        await mim.Expect(".refusal").ToContainTextAsync("Not done.");
        await mim.Expect("#_context").ToHaveValueAsync("Typed with care");

        (await server.Owner.Post($"/console/{incident}", new FormUrlEncodedContent([new("do", "Resolved")]))).Is(403);
        Assert.Equal("Active", (await server.Mim.Get(incident))["status"]);
    }
}
