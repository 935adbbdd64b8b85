using CsCheck;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Kpis;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class KpiTests
{
    private const string Day = "from=2026-12-01&to=2026-12-02";

    private static string At(string time) => $"2026-12-01T{time}:00Z";

    private static async Task<string> Past(
        TestServer server,
        string title,
        string severity,
        string detected,
        string resolved,
        params (string Mark, string Time)[] marks
    )
    {
        var path =
            $"incidents/{(await server.Mim.Create("incidents", new { title, severity, detectedAt = At(detected), resolvedAt = At(resolved) })).Id}";
        (
            await server.Mim.Patch(
                $"{path}/marks",
                new { items = marks.Select(it => new { mark = it.Mark, at = At(it.Time) }) }
            )
        ).Is(200);
        return path;
    }

    private static async Task<Answer> Report(TestServer server, string query)
    {
        (await server.Mim.Post("batch")).Is(200);
        return (await server.Mim.Get($"kpis/report?{query}")).Is(200);
    }

    private static string Figures(System.Text.Json.Nodes.JsonNode? report, string slug) =>
        report!["items"]!.AsArray().Single(item => item.At("slug") == slug) is var it
            ? $"{it.At("count")} {it.At("mean")} {it.At("median")} {it.At("p90")}".Trim()
            : "";

    [SkippableTheory, BothDatabases]
    public async Task Overlaps_count_once_and_a_missing_time_is_left_out(string engine)
    {
        await using var server = await Start(engine);
        var first = await Past(
            server,
            "=SUM(A1),\"x\"",
            "Critical",
            "10:10",
            "12:00",
            ("started", "10:00"),
            ("acknowledged", "10:15"),
            ("mitigated", "11:00")
        );
        await Past(server, "Overlaps it", "High", "10:30", "11:30");
        await Past(server, "Later", "High", "20:00", "20:30", ("started", "19:40"), ("mitigated", "20:10"));
        await server.Mim.Create($"{first}/runcards", new { agency = "accounting" });
        await server.As("responder", "Database");
        foreach (
            var (team, acknowledgedAt, arrivedAt) in new[]
            {
                (Team, At("10:22"), At("10:30")),
                ("Database", At("10:22"), null),
                ("Database", null, null),
            }
        )
            await server.Mim.Create(
                $"{first}/pages",
                new
                {
                    team,
                    pagedAt = At("10:20"),
                    acknowledgedAt,
                    arrivedAt,
                }
            );

        // Impact runs from 10:00 to 11:30 and from 19:40 to 20:10: 120 of 1,440 minutes.
        var report = await Report(server, Day);
        Assert.Equal(
            ("3", "120", "0.91666667"),
            (report["incidents"], report["impactedMinutes"], report["healthiness"])
        );
        Assert.Equal(
            ["2 15 15 20", "1 15 15 15", "2 45 45 60", "3 76.6667 60 120", "2 2 2 2", "1 10 10 10", "0"],
            "mttd mtta mttm mttr page_to_ack page_to_bridge update_cadence"
                .Split(' ')
                .Select(slug => Figures(report.Json, slug))
        );
        Assert.Equal(
            ["2026-12", "Critical", "High", "accounting", "Database", Team],
            report.Json["groups"]!.AsArray().Select(group => group.At("key"))
        );
        Assert.Equal("1 2 2 2", Figures(report.Json["groups"]![4], "page_to_ack"));
        Assert.Equal("2 55 55 60", Figures((await server.Mim.Get($"kpis/report?{Day}&severity=high")).Json, "mttr"));
        Assert.Equal(
            "1 120 120 120",
            Figures((await server.Mim.Get($"kpis/report?{Day}&agency=accounting")).Json, "mttr")
        );

        // Both began before this hour, so they count in no time of it, but they fill half of it.
        var hour = await server.Mim.Get($"kpis/report?from={At("11:00")}&to=2026-12-01T13:00:00+01:00");
        Assert.Equal(("0", "0.5"), (hour["incidents"], hour["healthiness"]));

        var csv = (await server.Mim.Get($"kpis/report?{Day}", ("Accept", "text/csv"))).Text.Split("\r\n");
        Assert.Contains("incident,INC-1,\"'=SUM(A1),\"\"x\"\"\",mttr,minutes,1,120,120,120", csv);
        Assert.Contains("all,,,update_cadence,percent,0,,,", csv);
        foreach (
            var wrong in new[]
            {
                "from=soon",
                "from=2026-12-02&to=2026-12-01",
                "agency=nobody",
                "by=colour",
                "format=xls",
            }
        )
            (await server.Mim.Get($"kpis/report?{wrong}")).Is(400);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_reopened_incident_counts_once_to_its_last_resolution_and_a_second_run_changes_nothing(
        string engine
    )
    {
        await using var server = await Start(engine);
        var incident = await server.Declare();
        async Task<Answer> After(int minutes, string status)
        {
            server.Pass(minutes);
            (await server.Mim.Patch(incident, new { status })).Is(200);
            return await Report(server, "");
        }

        await After(20, "Monitoring");
        Assert.Equal("1 30 30 30", Figures((await After(10, "Resolved")).Json, "mttr"));
        var reopened = await After(15, "Active");
        Assert.Equal(
            ("0", "0", "45"),
            (Figures(reopened.Json, "mttr"), Figures(reopened.Json, "mttm"), reopened["impactedMinutes"])
        );
        await After(5, "Monitoring");
        var ended = await After(10, "Resolved");
        Assert.Equal(("1 60 60 60", "1 50 50 50"), (Figures(ended.Json, "mttr"), Figures(ended.Json, "mttm")));

        var observed = (await server.Mim.Get($"{incident}/kpis")).Text;
        await After(90, "Resolved");
        Assert.Equal(observed, (await server.Mim.Get($"{incident}/kpis")).Text);
    }

    [Fact]
    public async Task Cadence_counts_promises_that_were_kept_or_missed_and_not_one_that_is_still_open()
    {
        await using var server = await Start();
        var incident = await server.Declare();
        foreach (var wait in new[] { 15, 16, 5 })
        {
            await server.Mim.Create(
                $"{incident}/milestones",
                new
                {
                    title = "News",
                    body = "More",
                    nextUpdateEta = server.Repo.Clock.GetUtcNow().AddMinutes(15),
                }
            );
            server.Pass(wait);
        }
        Assert.Equal("1 50 50 50", Figures((await Report(server, "")).Json, "update_cadence"));
        (await server.Mim.Patch(incident, new { status = "Resolved" })).Is(200);
        Assert.StartsWith("1 66.6667", Figures((await Report(server, "")).Json, "update_cadence"));
    }

    [Fact]
    public void Covered_time_is_the_number_of_minutes_that_any_span_touches() =>
        Seeded.Check(Gen.Select(Gen.Int[-20, 120], Gen.Int[0, 60]).List[0, 8], 500, spans =>
            Assert.Equal(
                Enumerable
                    .Range(0, 100)
                    .Count(minute => spans.Exists(span => span.Item1 <= minute && minute < span.Item1 + span.Item2)),
                Statistics
                    .Covered(
                        spans.Select(span => new TimeRange(
                            Project.Now.AddMinutes(span.Item1),
                            Project.Now.AddMinutes(span.Item1 + span.Item2)
                        )),
                        new TimeRange(Project.Now, Project.Now.AddMinutes(100))
                    )
                    .TotalMinutes
            )
        );
}
