using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

/// <summary>Declaring from a card, and the card staying in view.</summary>
public class DeclareTests
{
    private static readonly DateTimeOffset DuringPayrollRun = Project.At("2026-12-25T02:30Z");

    [SkippableTheory, BothDatabases]
    public async Task A_card_gives_the_severity_and_is_linked_and_the_declarer_is_the_MIM(string engine)
    {
        await using var server = await Start(engine);
        var body = new
        {
            title = "No receipts",
            agency = "accounting",
            system = "expense management",
        };
        var incident = await server.Mim.Create("incidents", body);

        Assert.Equal(("Medium", server.Mim.Email), (incident["severity"], incident["command.mim"]));
        Assert.Equal("Expense Management", incident["affectedSystems.0"]);
        var link = Assert.Single((await server.Mim.Get("incidents/INC-1/runcards")).Items);
        Assert.Equal(("accounting", "Expense Management"), (link.At("agency"), link.At("system")));
        Assert.Equal(("Box1", "[]"), (link.At("alarmLevel"), link.At("openWindows")));
        Assert.Empty(await server.ListPagedTeams());
    }

    [Fact]
    public async Task An_open_window_raises_the_level_and_the_fireground_says_when_the_severity_is_below_it()
    {
        await using var server = await Start();
        var play = await server.Mim.Create("runcards", Tier(2));
        var card = await server.Owner.Create("runcards", Tier(3).Set("parentId", play.Id));
        var before = await server.Mim.Create("incidents", new { title = "Before", runCardId = card.Id });
        Assert.Equal("High", before["severity"]);
        Assert.DoesNotContain("is below", (await server.Mim.Get("/console/incidents/INC-1")).Text);

        server.Repo.Clock.SetUtcNow(DuringPayrollRun);
        var during = await server.Mim.Create("incidents", new { title = "During", runCardId = card.Id });
        var chosen = await server.Mim.Create(
            "incidents",
            new
            {
                title = "Mild",
                runCardId = card.Id,
                severity = "Low",
            }
        );
        Assert.Equal(("Critical", "Low"), (during["severity"], chosen["severity"]));

        var link = (await server.Mim.Get("incidents/INC-1/runcards")).Items.Single();
        Assert.Equal(("Box3", "Payroll run"), (link.At("alarmLevel"), link.At("openWindows.0")));
        Assert.Contains(
            "High is below the level of PayBridge",
            (await server.Mim.Get("/console/incidents/INC-1")).Text
        );
    }

    [Fact]
    public async Task A_card_used_for_several_systems_has_the_highest_of_their_levels()
    {
        await using var server = await Start();
        await server.Mim.Create(
            "incidents",
            new
            {
                title = "x",
                agency = "accounting",
                system = "Expense Management",
            }
        );
        await server.Mim.Post("incidents/INC-1/runcards", new { agency = "accounting", system = "Payment Processing" });
        var link = await server.Mim.Post(
            "incidents/INC-1/runcards",
            new { agency = "accounting", system = "HR Systems" }
        );

        Assert.Equal(("Payment Processing", "Box3"), (link["system"], link["alarmLevel"]));
    }

    [Theory]
    [InlineData("""{"title": "x"}""", "/severity")]
    [InlineData("""{"title": "x", "agency": null}""", "/severity")]
    [InlineData("""{"title": "x", "agency": "acounting"}""", "/agency")]
    [InlineData("""{"title": "x", "system": "HR Systems"}""", "/agency")]
    [InlineData("""{"title": "x", "agency": "accounting", "system": "Databases"}""", "/system")]
    [InlineData("""{"title": "x", "runCardId": "none"}""", "/runCardId")]
    [InlineData("""{"agency": "accounting"}""", "/title")]
    public async Task A_mistake_is_named_and_declares_nothing(string body, string field)
    {
        await using var server = await Start();
        Assert.Equal([field], (await server.Mim.Post("incidents", body)).Pointers());
        Assert.Empty(await server.Incidents());
    }

    [Fact]
    public async Task The_form_offers_an_open_incident_first_and_sending_it_twice_declares_once()
    {
        await using var server = await Start();
        FormUrlEncodedContent Form() =>
            new([new("agency", "accounting"), new("title", "No <b>pay"), new("do", "declare")]);

        (await server.Mim.Post("/console/declare", Form())).Is(303);
        (await server.Mim.Post("/console/declare", Form())).Is(303);
        Assert.Equal("INC-1 Active", await server.Board());

        var page = (await server.Mim.Get("/console/declare?agency=accounting&system=Gone")).Is(200).Text;
        Assert.Contains("INC-1 already uses this card", page);
        Assert.DoesNotContain("<b>pay", page);
    }

    [Fact]
    public async Task The_fireground_shows_what_depends_on_a_card_and_the_time_left_of_its_RTO()
    {
        await using var server = await Start();
        await server.Mim.Create("runcards", Tier(2));
        var card = await server.Owner.Create("runcards", Tier(3));
        await server.Mim.Create(
            "incidents",
            new
            {
                title = "No sign-in",
                agency = "platform-eng",
                system = "Identity",
            }
        );
        await server.Mim.Create("incidents/INC-1/runcards", new { runCardId = card.Id });
        server.Pass(minutes: 60);

        var page = (await server.Mim.Get("/console/incidents/INC-1")).Text;
        Assert.Matches(@"Depending on it:\s+<a [^>]+>HR Systems</a>", page);
        Assert.Matches(@"RTO \(4 hours\):\s+<b role=""timer"" data-seconds=""10800""", page);
    }

    [Theory]
    [InlineData("4 hours", 240)]
    [InlineData("1h30m", 90)]
    [InlineData("within 1.5 Hrs", 90)]
    [InlineData("1 day, 2 hours and 5 minutes", 1565)]
    [InlineData("2 business days", null)]
    [InlineData("1 month", null)]
    [InlineData("best effort", null)]
    public void An_RTO_is_counted_down_only_if_it_is_a_plain_duration(string text, int? minutes) =>
        Assert.Equal(minutes, (int?)TeamCards.RecoveryObjective.Parse(text)?.TotalMinutes);

    [SkippableTheory, BothDatabases]
    public async Task A_tick_is_shared_and_logged_once_and_the_review_shows_what_was_skipped(string engine)
    {
        await using var server = await Start(engine);
        await server.Mim.Create("incidents", new { title = "No pay", agency = "accounting" });
        var steps = (await server.Owner.Get("incidents/INC-1/steps")).Items;
        Assert.Equal("Bring in Platform Engineering if sign-in is failing too.", steps[2].At("text"));

        var first = $"incidents/INC-1/steps/{steps[0]["id"]}";
        (await server.Owner.Patch(first, new { done = true })).Is(200);
        Assert.Equal(server.Owner.Email, (await server.Mim.Patch(first, new { done = true }))["doneBy"]);
        var timeline = (await server.Mim.Get("incidents/INC-1/timeline")).Items;
        Assert.Single(timeline, entry => entry.At("description") == "Ask which system the caller means.");

        // The review keeps to the card as it was used.
        await server.Configure(Workspace.AccountingPath, Project.Accounting.With("Ask which system", "Ask what"));
        (await server.Mim.Patch("incidents/INC-1", new { status = "Resolved" })).Is(200);
        var review = (await server.Mim.Get("reviews")).Items.Single();
        Assert.Equal(["true", "false", "false"], review["steps"]!.AsArray().Select(step => step.At("done")));
        Assert.Contains("1 step done, 2 skipped", (await server.Mim.Get("/console/reviews?show=all")).Text);
    }
}
