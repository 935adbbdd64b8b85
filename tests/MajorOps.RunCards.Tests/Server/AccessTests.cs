using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class AccessTests
{
    [SkippableTheory, BothDatabases]
    public async Task Every_route_admits_exactly_the_roles_in_the_written_table(string engine)
    {
        await using var server = await Start(engine);
        var table = Project
            .Read("tests/MajorOps.RunCards.Tests/Server/RouteTable.txt")
            .Split('\n')
            .Where(line => line is not ("" or ['#', ..]))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Select(row => (Roles: row[0], Method: row[1], Route: row[2]))
            .ToList();
        var mapped = ((IEndpointRouteBuilder)server.App)
            .DataSources.SelectMany(source => source.Endpoints)
            .Cast<RouteEndpoint>()
            .SelectMany(
                endpoint =>
                    endpoint.Metadata.GetMetadata<HttpMethodMetadata>()!.HttpMethods.Where(method => method != "HEAD"),
                (endpoint, method) =>
                    $"{method} /{Regex.Replace(endpoint.RoutePattern.RawText!, @"\*\*|:regex.*?(?=\})", "").Trim('/')}"
            );
        Assert.Equal(
            table.Select(row => $"{row.Method} {row.Route}").Order(StringComparer.Ordinal),
            mapped.Order(StringComparer.Ordinal)
        );

        var card = await server.Owner.Create("runcards", Tier(3));
        var incident = await server.Declare();
        var callers = new Dictionary<char, Client>
        {
            ['A'] = await server.As("admin"),
            ['M'] = server.Mim,
            ['R'] = server.Owner,
            ['S'] = await server.As("stakeholder"),
            ['E'] = await server.As("executive"),
            ['-'] = server.With(null),
        };
        foreach (var (roles, method, route) in table)
        {
            var path = Regex.Replace(
                route
                    .Replace("incidents/{id}", incident)
                    .Replace("{id}", card.Id)
                    .Replace("{slug}", "accounting")
                    .Replace("{first}/{rest}", "theme/search-index.js")
                    .Replace("{documentName}", "v1"),
                @"\{\w+\}",
                "1"
            );
            foreach (var (letter, caller) in callers)
            {
                var answer = await caller.Send(method, path, method == "GET" ? null : "{}");
                var expected = roles.Contains(letter)
                    ? answer.Status is not (401 or 403 or >= 500)
                    : answer.Status == (letter == '-' ? 401 : 403);
                Assert.True(expected, $"{letter} {method} {route} answered {answer.Status}: {answer.Text}");
            }
        }
    }

    [SkippableTheory, BothDatabases]
    public async Task The_command_makes_lists_and_revokes_tokens_of_a_running_server(string engine)
    {
        await using var server = await Start(engine);
        var token = (
            await server.Repo.Run(
                "token",
                "create",
                "--db",
                server.Db,
                "--email",
                "Lead@Corp.example",
                "--role",
                "responder",
                "--team",
                "Payments",
                "--team",
                Team
            )
        )
            .Succeeded()
            .Out;
        Assert.Matches("^rc_[0-9a-f]{64}\n$", token);
        var lead = server.With(token.Trim());
        Assert.Equal((Team, "Payments"), ((await lead.Get("me"))["teams.0"], (await lead.Get("me"))["teams.1"]));

        var listed = (await server.Repo.Run("token", "list", "--db", server.Db, "--email", "lead@corp.example"))
            .Succeeded()
            .Out;
        Assert.DoesNotContain("rc_", listed);
        (await server.Repo.Run("token", "revoke", listed.Split(' ')[0], "--db", server.Db)).Succeeded();
        (await lead.Get("me")).Is(401);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_token_stops_when_it_expires_or_its_user_is_shut_out_and_a_new_role_counts_at_once(string engine)
    {
        await using var server = await Start(engine);
        var admin = await server.As("admin");
        var brief = server.With(
            (await server.Mim.Create("tokens", new { expiresAt = "2026-12-20T13:00:00Z" }))["token"]
        );
        Assert.Equal("2026-12-20T13:00:00Z", (await brief.Create("tokens", null))["expiresAt"]);
        server.Repo.Clock.Advance(TimeSpan.FromHours(1));
        (await brief.Get("me")).Is(401);

        (await admin.Patch($"users/{server.Mim.Email}", new { role = "Stakeholder" })).Is(200);
        (await server.Mim.Get("runcards")).Is(403);
        Assert.Equal(
            "false",
            (
                await admin.Create(
                    "users",
                    new
                    {
                        email = "later@corp.example",
                        role = "mim",
                        isActive = false,
                    }
                )
            )["isActive"]
        );
        (await admin.Delete($"users/{server.Owner.Email}")).Is(204);
        (await server.Owner.Get("me")).Is(401);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_renamed_team_keeps_its_cards_and_a_retired_one_cannot_write(string engine)
    {
        await using var server = await Start(engine);
        var (admin, card) = (await server.As("admin"), await server.Owner.Create("runcards", Tier(3)));
        var team = (await admin.Get("teams")).Items.Single();
        (await admin.Post("teams", new { name = "finance  systems" })).Is(409);
        (await admin.Put($"teams/{team["id"]}", team.Set("name", "Money Systems").Set("defaultAlarmLevel", "box1"))).Is(
            200
        );
        Assert.Equal("Money Systems", (await server.Owner.Post($"runcards/{card.Id}/confirm")).Is(200)["ownerTeam"]);

        (await admin.Delete($"teams/{team["id"]}")).Is(204);
        (await server.Owner.Post($"runcards/{card.Id}/confirm")).Is(403);
        Assert.Equal(
            ["/teams/0"],
            (
                await admin.Post(
                    "users",
                    new
                    {
                        email = "new@corp.example",
                        role = "responder",
                        teams = new[] { "Money Systems" },
                    }
                )
            ).Pointers()
        );
    }

    [Fact]
    public async Task No_secret_is_stored_not_even_for_a_repeated_request()
    {
        await using var server = await Start();
        var key = ("Idempotency-Key", "one");
        var (first, repeat) = (await server.Mim.Post("tokens", null, key), await server.Mim.Post("tokens", null, key));
        Assert.Equal((first.Id, null), (repeat.Id, repeat["token"]));
        (await server.Owner.Get($"tokens/{first.Id}")).Is(404);

        await server.Stop();
        Assert.All(Directory.GetFiles(server.Repo[".."], "runcards.db*"), file =>
            Assert.DoesNotMatch($"{first["token"]}|{server.Mim.Token}", File.ReadAllText(file))
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task A_cookie_changes_nothing_from_another_site_and_ends_with_its_token(string engine)
    {
        await using var server = await Start(engine);
        var browser = server.With(null);
        Assert.Equal(
            "/sign-in?next=%2Fconsole%2F",
            (await browser.Get("/console/", ("Accept", "text/html"))).Is(302).Headers.Location!.ToString()
        );
        Task<Answer> SignIn(string token, string origin) =>
            browser.Post(
                "/sign-in",
                new FormUrlEncodedContent([new("token", token), new("next", "//other.example")]),
                ("Origin", origin)
            );
        (await SignIn("rc_wrong", server.Url)).Is(401);
        (await SignIn(server.Mim.Token, "https://other.example")).Is(403);

        var signedIn = (await SignIn(server.Mim.Token, server.Url)).Is(303);
        var setCookie = signedIn.Headers.GetValues("Set-Cookie").Single();
        Assert.Equal("/", signedIn.Headers.Location!.ToString());
        Assert.Contains("httponly", setCookie);
        var cookie = ("Cookie", setCookie.Split(';')[0]);
        (await browser.Post("runcards", Tier(2), cookie)).Is(403);
        (await browser.Post("runcards", Tier(2), cookie, ("Origin", "https://other.example"))).Is(403);
        (await browser.Post("runcards", Tier(2), cookie, ("Sec-Fetch-Site", "same-site"), ("Origin", server.Url))).Is(
            403
        );
        var made = server.With((await browser.Post("tokens", null, cookie, ("Origin", server.Url))).Is(201)["token"]);

        (await server.Repo.Run("token", "revoke", server.Mim.Token, "--db", server.Db)).Succeeded();
        (await browser.Get("me", cookie)).Is(401);
        (await made.Get("me")).Is(401);
    }

    [Fact]
    public async Task A_public_site_opens_the_pages_and_nothing_else()
    {
        await using var server = await Start("sqlite", "Site:Public=true");
        var anyone = server.With(null);
        (await anyone.Get("/theme/search-index.js")).Is(200);
        (await anyone.Send("HEAD", "/healthz", null)).Is(200);
        (await anyone.Send("HEAD", "/readyz", null)).Is(200);
        (await anyone.Get("snapshot")).Is(401);
        (await anyone.Get("/console/")).Is(401);
    }
}
