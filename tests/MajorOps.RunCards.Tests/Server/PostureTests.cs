using System.Data.Common;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Cli;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class PostureTests
{
    private const string Posture = "incidents/INC-1/posture";

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(2);

    private static async Task<TestServer> WithIncident(string engine)
    {
        var server = await Start(engine);
        await server.Declare();
        return server;
    }

    private static Task<Answer> Propose(TestServer server, string line) =>
        server.Mim.Create(Posture, new { line, context = "Working on it" });

    private static async Task<List<string?>> Lines(TestServer server) =>
        [.. (await server.Mim.Get(Posture)).Items.Select(line => line.At("line"))];

    private static async Task CloseWindow(TestServer server)
    {
        server.Repo.Clock.Advance(Window);
        await server.Until(async () => (await server.Mim.Get($"{Posture}/draft"))["open"] is null);
    }

    private static async Task<SseItem<string>> Next(IAsyncEnumerator<SseItem<string>> stream)
    {
        Assert.True(await stream.MoveNextAsync(), "The stream ended.");
        return stream.Current;
    }

    [SkippableTheory, BothDatabases]
    public async Task The_draft_counts_teams_at_work_and_keeps_what_was_last_published(string engine)
    {
        await using var server = await WithIncident(engine);
        await server.As("responder", "Database SRE");
        Assert.Equal("T(~)C(~)R(~)", (await server.Mim.Get($"{Posture}/draft"))["line"]);
        foreach (var team in new[] { Team, Team })
            await server.Mim.Create("incidents/INC-1/pages", new { team });
        var page = await server.Mim.Create("incidents/INC-1/pages", new { team = "Database SRE" });

        Assert.Equal(
            "E1T2V1C(L)R(~)",
            (
                await server.Mim.Create(
                    Posture,
                    new
                    {
                        escalation = 1,
                        vendors = 1,
                        confidence = "low",
                    }
                )
            )["line"]
        );
        (await server.Mim.Patch($"incidents/INC-1/pages/{page.Id}", new { releasedAt = Project.Now })).Is(200);
        Assert.Equal("E1T1V1C(L)R(~)", (await server.Mim.Get($"{Posture}/draft"))["line"]);
        Assert.Equal(["/escalation"], (await server.Mim.Post(Posture, new { escalation = 4 })).Pointers());
        Assert.Equal(["/line"], (await server.Mim.Post(Posture, new { line = "T0C(H)R(N)" })).Pointers());
    }

    [SkippableTheory, BothDatabases]
    public async Task Bad_news_does_not_wait_and_good_news_waits_out_the_window(string engine)
    {
        await using var server = await WithIncident(engine);
        var first = await Propose(server, "t2 c(m) r(p)");
        Assert.Equal(("published", "2026-12-20T12:02:00Z"), (first["state"], first["objectionsCloseAt"]));
        Assert.Equal("published", (await Propose(server, "E1T2C(M)R(P)"))["state"]);
        var mixed = await server.Mim.Create(Posture, new { line = "E1T3C(H)R(P)", context = "All clear" });
        Assert.Equal(
            ("pending", "Working on it"),
            (mixed["state"], (await server.Mim.Get("posture"))["items.0.context"])
        );
        Assert.Equal(["T2C(M)R(P)", "E1T2C(M)R(P)", "E1T3C(M)R(P)"], await Lines(server));

        await CloseWindow(server);
        Assert.Equal(["E1T3C(H)R(P)"], (await Lines(server))[3..]);
        Assert.Equal("published", (await server.Mim.Get($"{Posture}/{mixed.Id}"))["state"]);
        (await server.Owner.Post($"{Posture}/{mixed.Id}/objections", new { line = "T1C(L)R(P)" })).Is(409);
        await Assert.ThrowsAnyAsync<DbException>(() =>
            server.Database.Write(db => db.Run("UPDATE posture_lines SET line = 'T1C(H)R(N)'"))
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task Standing_objections_are_merged_in_and_proposing_again_is_no_way_round_them(string engine)
    {
        await using var server = await WithIncident(engine);
        await Propose(server, "T3C(L)R(U)");
        var milder = await Propose(server, "T2C(H)R(N)");
        await server.Owner.Create($"{Posture}/{milder.Id}/objections", new { line = "T1C(M)R(N)" });
        var withdrawn = await server.Owner.Create($"{Posture}/{milder.Id}/objections", new { line = "E3T1C(H)R(B)" });

        var newer = await Propose(server, "T1C(H)R(P)");
        Assert.Equal(
            ("superseded", 2),
            ((await server.Mim.Get($"{Posture}/{milder.Id}"))["state"], newer.Json["objections"]!.AsArray().Count)
        );
        (await server.Owner.Post($"{Posture}/{milder.Id}/objections", new { line = "T9C(L)R(B)" })).Is(409);
        (await server.Mim.Delete(withdrawn.Headers.Location!.ToString())).Is(403);
        (await server.Owner.Delete(withdrawn.Headers.Location!.ToString())).Is(204);
        await CloseWindow(server);
        Assert.Equal(["T3C(L)R(U)", "T1C(M)R(P)"], await Lines(server));

        // A line that went out at once can still be objected to, and one that nobody objects to is not repeated.
        await server.Owner.Create(
            $"{Posture}/{(await Propose(server, "T2C(M)R(P)")).Id}/objections",
            new { line = "E2T1C(H)R(N)" }
        );
        await CloseWindow(server);
        await Propose(server, "E2T3C(M)R(P)");
        await CloseWindow(server);
        Assert.Equal(["T2C(M)R(P)", "E2T2C(M)R(P)", "E2T3C(M)R(P)"], (await Lines(server))[2..]);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_restart_inside_the_window_still_publishes_the_harsher_line_once(string engine)
    {
        await using var server = await WithIncident(engine);
        await Propose(server, "T3C(L)R(U)");
        await server.Owner.Create(
            $"{Posture}/{(await Propose(server, "T1C(H)R(N)")).Id}/objections",
            new { line = "T2C(M)R(N)" }
        );
        await server.Restart();
        Assert.Single(await Lines(server));

        await server.Stop();
        server.Repo.Clock.Advance(Window);
        await server.Restart();
        await server.Restart();
        Assert.Equal(["T3C(L)R(U)", "T2C(M)R(N)"], await Lines(server));
    }

    [SkippableTheory, BothDatabases]
    public async Task The_board_is_harshest_first_and_flags_silence_in_json_text_and_the_terminal(string engine)
    {
        await using var server = await WithIncident(engine);
        await Propose(server, "T1C(H)R(N)");
        await server.Declare("Low");
        await server.Declare("Critical", resolvedDaysAgo: 0.01, hoursLong: 1.25);
        await server.Declare("Critical", resolvedDaysAgo: 0.05);
        server.Repo.Clock.Advance(TimeSpan.FromMinutes(15));
        await server.Mim.Create(
            $"{await server.Declare("Medium")}/posture",
            new { line = "E2T5V2C(L)R(P)", context = "Two\nlines" }
        );
        Assert.Equal(
            [("INC-5", "false"), ("INC-2", "false"), ("INC-1", "false")],
            (await server.Mim.Get("posture")).Items.Select(item => (item.At("key"), item.At("overdue")))
        );

        server.Repo.Clock.Advance(TimeSpan.FromSeconds(1));
        const string Feed = """
            12:15 INC-5 E2T5V2C(L)R(P) Payroll is down - Two lines
            12:00 INC-2 T(~)C(~)R(~) Payroll is down [OVERDUE]
            12:00 INC-1 T1C(H)R(N) Payroll is down - Working on it [OVERDUE]
            11:45 INC-3 RESOLVED Payroll is down - 1h15m TTR

            """;
        server.Repo.Variables["RUNCARDS_TOKEN"] = (await server.As("executive")).Token;
        Assert.Equal(Feed, (await server.Mim.Get("posture", ("Accept", "text/plain"))).Text);
        Assert.Equal(Feed, (await server.Repo.Run("posture", "--server", server.Url)).Succeeded().Out);
        (await server.Mim.Post("incidents/INC-3/posture", new { line = "T1C(H)R(N)" })).Is(409);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_stream_client_that_reconnects_misses_nothing_and_a_revoked_one_is_cut_off(string engine)
    {
        await using var server = await WithIncident(engine);
        var leader = await server.As("executive");
        await using var first = await leader.Listen("posture/stream");
        Assert.Equal("posture.current", (await Next(first)).EventType);
        await Propose(server, "T1C(H)R(N)");
        var seen = await Next(first);

        await server.Restart();
        Assert.False(await first.MoveNextAsync());
        foreach (var teams in Enumerable.Range(2, 3))
            await Propose(server, $"T{teams}C(H)R(N)");
        await using var second = await leader.Listen("posture/stream", seen.EventId);
        (await server.Mim.Patch("incidents/INC-1", new { status = "Resolved" })).Is(200);
        foreach (
            var (type, teams) in new[]
            {
                ("posture.published", 2),
                ("posture.published", 3),
                ("posture.published", 4),
                ("incident.resolved", 4),
            }
        )
            Assert.Equal(
                (type, $"T{teams}C(H)R(N)"),
                ((await Next(second)).EventType, JsonNode.Parse(second.Current.Data).At("line"))
            );

        (await server.Repo.Run("token", "revoke", leader.Token, "--db", server.Db)).Succeeded();
        await server.Declare();
        Assert.False(await second.MoveNextAsync());
    }

    [Fact]
    public async Task Watching_says_when_the_server_is_lost_and_then_prints_what_it_missed()
    {
        await using var server = await WithIncident("sqlite");
        using var stop = new CancellationTokenSource();
        using var screen = new Screen();
        var terminal = new Terminal(
            screen,
            screen,
            server.Repo.Root,
            name => name == "RUNCARDS_TOKEN" ? server.Mim.Token : null,
            server.Repo.Clock,
            false
        );
        var watching = Tool.Run(["posture", "--watch", "--server", server.Url], terminal, stop.Token);

        // The clock stands still meanwhile, so the watcher cannot come back early.
        await server.Until(() => screen.Shows("INC-1"), stepInMilliseconds: 0);
        await server.Restart();
        await server.Until(() => screen.Shows("Connection lost"), stepInMilliseconds: 0);
        await Propose(server, "T7C(L)R(B)");
        await server.Until(() => screen.Shows("T7C(L)R(B)"), stepInMilliseconds: 20);

        await stop.CancelAsync();
        Assert.Equal(0, await watching);
    }

    private sealed class Screen : TextWriter
    {
        private readonly System.Collections.Concurrent.ConcurrentQueue<char> _written = [];

        public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;

        public override void Write(char value) => _written.Enqueue(value);

        public async Task<bool> Shows(string text)
        {
            await Task.Yield();
            return string.Concat(_written).Contains(text, StringComparison.Ordinal);
        }
    }
}
