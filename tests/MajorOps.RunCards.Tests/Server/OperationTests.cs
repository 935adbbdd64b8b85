using System.Text.Json.Nodes;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.People;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class OperationTests
{
    [SkippableFact]
    public async Task With_the_database_away_cards_stay_readable_and_the_server_recovers()
    {
        await using var direct = await Start("postgres");
        var (card, cookie, leaver) = (
            await direct.Owner.Create("runcards", Tier(3)),
            await direct.Cookie(direct.Owner),
            await direct.As("responder")
        );
        var stakeholder = await direct.As("stakeholder");
        await direct.Transactions<TokenService>().Write(tokens => tokens.RevokeAllOf(leaver.Email, null));
        using var wire = new Wire(new Uri(direct.Db).Port);
        await using var server = await direct.Twin(new UriBuilder(direct.Db) { Port = wire.Port }.ToString());
        var nobody = server.With(null);

        wire.Cut();
        Assert.Contains("PayBridge", (await nobody.Get($"/cards/{card.Id}/", cookie)).Is(200).Text);
        (await server.Mim.Get("/theme/search-index.js")).Is(200);
        (await nobody.Get("/")).Is(401);
        (await server.With(leaver.Token).Get("/")).Is(401);
        (await server.With(stakeholder.Token).Get("/")).Is(403);
        Assert.StartsWith(
            "The database cannot be reached.",
            (await server.Mim.Post("incidents", new { title = "A", severity = "Low" })).Is(503)["detail"]
        );
        Assert.StartsWith("The database cannot be reached.", (await nobody.Get("/readyz")).Is(503)["detail"]);
        Assert.Contains("runcards_database_up 0", (await server.Mim.Get("/metrics")).Is(200).Text);
        (await nobody.Get("/healthz")).Is(200);

        wire.Mend();
        await server.Until(async () =>
            (await nobody.Get("/readyz")).Status == 200 && (await server.Mim.Post("tokens")).Status == 201
        );
    }

    [SkippableFact]
    public async Task With_the_disk_full_writes_are_refused_with_the_reason_until_there_is_room()
    {
        var limit = Programs.Need("prlimit");
        await using var server = await Start();
        var card = await server.Owner.Create("runcards", Tier(3));
        await server.Stop();
        var process = await server.Spawn();
        Task<Answer> Declare() =>
            server.Mim.Post(
                "incidents",
                new
                {
                    title = "A",
                    severity = "Low",
                    description = new string('x', 15_000),
                }
            );

        Programs.Run(".", [limit, $"--pid={process.Id}", "--fsize=1000000:"]).Succeeded();
        var (taken, answer) = (0, await Declare());
        for (; answer.Status == 201; answer = await Declare())
            Assert.InRange(++taken, 1, 200);
        Assert.Contains("disk is full", answer.Is(503)["detail"]);
        Assert.Contains("disk is full", (await server.With(null).Get("/readyz")).Is(503)["detail"]);
        (await server.Owner.Get($"/cards/{card.Id}/")).Is(200);
        Assert.Contains("runcards_ready 0", (await server.Mim.Get("/metrics")).Text);

        Programs.Run(".", [limit, $"--pid={process.Id}", "--fsize=unlimited:"]).Succeeded();
        (await server.With(null).Get("/readyz")).Is(200);
        Assert.Equal($"INC-{taken + 1}", (await Declare()).Is(201)["key"]);
    }

    [SkippableFact]
    public async Task The_log_is_json_without_tokens_and_a_term_signal_ends_the_server_cleanly()
    {
        var kill = Programs.Need("kill");
        await using var server = await Start();
        await server.AddSource("plain", "generic");
        await server.Stop();
        var process = await server.Spawn(
            null,
            "Logging:LogLevel:Default=Trace",
            "Logging:LogLevel:Microsoft.AspNetCore=Information"
        );
        var log = process.StandardError.ReadToEndAsync();
        await server.Declare();
        (await server.With(null).Post($"intake/plain?token={Alerting.Token}", "Hello")).Is(202);
        var ping = (await server.Mim.Create("monitors", new { name = "Job", type = "HEARTBEAT" }))["heartbeatToken"];
        (await server.With(null).Get($"heartbeats/{ping}")).Is(200);
        var stream = await server.Mim.Listen("posture/stream");

        Programs.Run(".", [kill, "-TERM", $"{process.Id}"]).Succeeded();
        while (await stream.MoveNextAsync())
            continue;
        await process.WaitForExitAsync();
        var lines = (await log).TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Equal(
            (0, "Stopped.", false),
            (process.ExitCode, lines[^1].At("Message"), File.Exists(server.Db + "-wal"))
        );
        Assert.Contains(lines, line =>
            (line.At("State.Route"), line.At("State.Status"), line.At("State.User"))
            == ("/api/v1/incidents/", "201", server.Mim.Email)
        );
        Assert.DoesNotMatch($"{Alerting.Token}|{server.Mim.Token}|{ping}", await log);
    }

    [SkippableTheory, BothDatabases]
    public async Task Metrics_say_how_far_behind_the_batch_the_outbox_and_the_intake_are(string engine)
    {
        await using var server = await Start(engine);
        await server.Configure(
            "runcards/channels/noc.yaml",
            "type: webhook\nurl: ${env:NEVER_SET}\nevents: [incident.opened]"
        );
        Assert.DoesNotContain("\nruncards_batch_age_seconds ", (await server.Mim.Get("/metrics")).Text);
        (await server.Mim.Post("batch")).Is(200);
        await server.Declare();
        await server.Database.Write(db =>
            new PayloadStore(db).Add([
                new()
                {
                    Id = "",
                    Number = 0,
                    Source = "gone",
                    ReceivedAt = db.Now.AddSeconds(-5),
                    Mode = default,
                    Headers = [],
                    Query = [],
                    Body = "",
                },
            ])
        );
        await server.Until(async () => (await server.Mim.Get("deliveries")).Items.Count == 1, stepInMilliseconds: 0);
        server.Pass(1);

        var lines = (await (await server.As("stakeholder")).Get("/metrics")).Is(200).Text.Split('\n');
        Assert.Empty(
            "database_up 1,batch_age_seconds 60,outbox_depth 1,outbox_age_seconds 60,intake_depth 1,intake_lag_seconds 65,incidents_open 1"
                .Split(',')
                .Select(line => $"runcards_{line}")
                .Except(lines)
        );
        Assert.Contains(
            """runcards_request_duration_seconds_count{method="POST",route="/api/v1/incidents/",code="201"} 1""",
            lines
        );
    }

    [Theory]
    [InlineData("Proxy:PathBase=/ops/cards", "/ops/cards", "X-Other")]
    [InlineData("Proxy:PathBase=/ops/cards/", "", "X-Other")]
    [InlineData("Proxy:Trusted=192.0.2.1", "", "X-Forwarded-Prefix")]
    public async Task Behind_a_tls_proxy_every_address_and_the_cookie_stay_under_the_sub_path(
        string setting,
        string passedOn,
        string prefixHeader
    )
    {
        await using var server = await Start("sqlite", setting);
        (string, string)[] proxy =
        [
            ("X-Forwarded-Proto", "https"),
            ("X-Forwarded-Host", "tools.corp.example"),
            ("X-Forwarded-For", "192.0.2.9"),
            (prefixHeader, "/ops/cards"),
        ];
        var browser = server.With(null);

        var away = (await browser.Get($"{passedOn}/console/reviews", [.. proxy, ("Accept", "text/html")])).Is(302);
        Assert.Equal("/ops/cards/sign-in?next=%2Fconsole%2Freviews", away.Headers.Location!.OriginalString);
        var signedIn = (
            await browser.Post(
                $"{passedOn}/sign-in",
                new FormUrlEncodedContent([new("token", server.Mim.Token), new("next", "/console/reviews")]),
                [.. proxy, ("Origin", "https://tools.corp.example")]
            )
        ).Is(303);
        Assert.Equal("/ops/cards/console/reviews", signedIn.Headers.Location!.OriginalString);
        Assert.Contains("; path=/ops/cards; secure;", signedIn.Headers.GetValues("Set-Cookie").Single());

        var made = (
            await server.Mim.Post($"{passedOn}/api/v1/incidents", new { title = "A", severity = "Low" }, proxy)
        ).Is(201);
        Assert.Equal($"/ops/cards/api/v1/incidents/{made.Id}", made.Headers.Location!.OriginalString);
        Assert.Equal(
            "/ops/cards/agencies/accounting/",
            (await server.Mim.Get($"{passedOn}/agencies/accounting", proxy)).Headers.Location!.OriginalString
        );
        Assert.Equal("/ops/cards", (await browser.Get($"{passedOn}/openapi/v1.json", proxy))["servers.0.url"]);
        Assert.All([away, made], answer =>
            Assert.Equal(
                ("nosniff", "DENY", "default-src 'self'", true),
                (
                    answer.Headers.GetValues("X-Content-Type-Options").Single(),
                    answer.Headers.GetValues("X-Frame-Options").Single(),
                    answer.Headers.GetValues("Content-Security-Policy").Single().Split(';')[0],
                    answer.Headers.Contains("Strict-Transport-Security")
                )
            )
        );
        Assert.Equal(
            "/sign-in?next=%2F",
            (await browser.Get("/", ("Accept", "text/html"))).Headers.Location!.OriginalString
        );
    }

    [Theory]
    [InlineData("""{"Access": {"SessionLifetime": "24:00:00"}}""", "1.00:00:00 for a day")]
    [InlineData("""{"Access": {"DefaultRole": "boss"}}""", "must be admin, mim,")]
    [InlineData("""{"Loging": {"Format": "text"}}""", "Did you mean 'Logging'?")]
    [InlineData("""{"Logging": {"LogLevel": {"Default": "Loud"}}}""", "must be Trace, Debug,")]
    [InlineData("""{"Proxy": {"Trusted": "proxy.example"}}""", "addresses or ranges")]
    public async Task A_wrong_setting_stops_the_start_and_says_what_is_right(string settings, string advice)
    {
        using var repo = Workspace.WithCases().Write("appsettings.json", settings);
        Assert.Contains(advice, (await repo.Run("serve", "--urls", "http://127.0.0.1:0")).Error);
    }
}
