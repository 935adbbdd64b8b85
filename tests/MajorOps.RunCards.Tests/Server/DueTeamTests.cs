using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

/// <summary>Who is due, and paging those whom a card names.</summary>
public class DueTeamTests
{
    [SkippableTheory, BothDatabases]
    public async Task The_first_contact_the_teams_of_the_level_and_at_Box_3_mutual_aid_are_due_once_each(string engine)
    {
        await using var server = await Start(engine);
        var admin = await server.As("admin");
        await admin.Create("teams", new { name = "Comms", defaultAlarmLevel = "Box2" });
        await admin.Create("teams", new { name = "Board", defaultAlarmLevel = "Box3" });
        var play = await server.Mim.Create("runcards", Tier(2));
        await server.Mim.Create("incidents", new { title = "No pay", agency = "accounting" });
        await server.Mim.Create("incidents/INC-1/runcards", new { runCardId = play.Id });
        Assert.Equal(["Finance Systems accounting false", "Comms  false"], await ListDue(server));

        await server.Mim.Create("incidents/INC-1/pages", new { agency = "accounting" });
        (await server.Mim.Patch("incidents/INC-1", new { severity = "Critical" })).Is(200);
        Assert.Equal(
            ["Finance Systems accounting true", "Board  false", "Comms  false", "Database SRE platform-eng false"],
            await ListDue(server)
        );
    }

    [Theory]
    [InlineData("payroll@corp.example", null, "Payroll Apps")]
    [InlineData(null, "+1 312 555 0177", "Payroll Apps")]
    [InlineData(null, null, "Finance Systems")]
    public async Task An_applications_own_team_comes_first_if_it_can_be_reached(string? mail, string? phone, string due)
    {
        await using var server = await Start();
        await (await server.As("admin")).Create("teams", new { name = "Payroll Apps", phone });
        var card = await server.Mim.Create(
            "runcards",
            Tier(3).Set("ownerTeam", "Payroll Apps").Set("ownerEmail", mail)
        );
        await server.Mim.Create("incidents", new { title = "No pay", runCardId = card.Id });

        Assert.Equal([$"{due} accounting false"], await ListDue(server));
    }

    [SkippableTheory, BothDatabases]
    public async Task A_team_that_only_a_card_names_is_texted_and_stays_off_the_roster_until_it_is_added(string engine)
    {
        await using var server = await Start(engine);
        await using var texts = await server.AddTexts();
        var admin = await server.As("admin");
        var incident = await server.Declare();

        var page = await server.Mim.Create($"{incident}/pages", new { team = "database sre" });
        await server.AllSent(stepInMilliseconds: 100);
        Assert.Equal(("Database SRE", "platform-eng"), (page["teamName"], page["agency"]));
        Assert.Equal([Paging.PlatformPhone], texts.ListNumbersTexted());
        Assert.Equal([Team], (await admin.Get("teams")).Items.Select(team => team.At("name")));

        var added = await admin.Create("teams", new { name = "Database SRE" });
        Assert.Equal((page["teamId"], "true"), (added.Id, added["isActive"]));
        Assert.Contains(
            "Did you mean",
            (await server.Mim.Post($"{incident}/pages", new { team = "Databse SRE" })).Text
        );
    }

    [Fact]
    public async Task A_first_contact_in_no_team_is_paged_under_the_agencys_name()
    {
        await using var server = await Start();
        await using var texts = await server.AddTexts();
        await server.Configure(Workspace.PlatformPath, Project.Platform.With("    team: Database SRE\n", ""));
        await server.Mim.Create("incidents", new { title = "No sign-in", agency = "platform-eng" });

        await server.Mim.Create(
            "incidents/INC-1/pages",
            new { team = "Platform Engineering", agency = "platform-eng" }
        );
        await server.AllSent(stepInMilliseconds: 100);
        Assert.Equal([Paging.PlatformPhone], texts.ListNumbersTexted());
        Assert.Equal(["Platform Engineering platform-eng true"], await ListDue(server));
    }

    [Fact]
    public async Task A_double_tap_pages_once_and_only_the_teams_that_were_shown()
    {
        await using var server = await Start();
        await server.Mim.Create(
            "incidents",
            new
            {
                title = "No pay",
                agency = "accounting",
                severity = "Critical",
            }
        );
        for (var tap = 0; tap < 2; tap++)
        {
            using var form = new FormUrlEncodedContent([new("do", "pageDue"), new("team", Team)]);
            (await server.Mim.Post("/console/incidents/INC-1", form)).Is(303);
        }

        Assert.Equal([Team], await server.ListPagedTeams());
    }

    private static async Task<IEnumerable<string>> ListDue(TestServer server)
    {
        var due = (await server.Mim.Get("incidents/INC-1/dispatch")).Json["due"]!.AsArray();
        return due.Select(team => $"{team.At("team")} {team.At("agency")} {team.At("paged")}");
    }
}
