using System.Text.RegularExpressions;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class AudienceTests
{
    private const string Inc = "incidents/INC-1";
    private const string Secret = "HUSH";

    [SkippableTheory, BothDatabases]
    public async Task Nothing_internal_reaches_a_stakeholder_or_executive_by_any_route(string engine)
    {
        await using var server = await Start(engine);
        var (mim, leaders) = (server.Mim, new[] { await server.As("stakeholder"), await server.As("executive") });
        await server.As("responder", $"{Secret} team");
        var card = await mim.Create(
            "runcards",
            Tier(3).Set("title", Secret).Set("content.releaseCriteria", new System.Text.Json.Nodes.JsonArray(Secret))
        );
        await mim.Create(
            "incidents",
            new
            {
                title = "Payroll",
                severity = "High",
                description = Secret,
                vendors = new[] { Secret },
                externalId = Secret,
                command = new { sre = Secret },
                alert = new { alertId = Secret },
                businessImpact = "No pay",
            }
        );
        var ids = new List<string>();
        (string Route, object Body)[] posts =
        [
            ("runcards", new { runCardId = card.Id, notes = Secret }),
            (
                "pages",
                new
                {
                    team = $"{Secret} team",
                    notes = Secret,
                    acknowledgedAt = Project.Now,
                    arrivedAt = Project.Now,
                }
            ),
            ("timeline", new { title = Secret }),
            ("updates", new { content = Secret }),
            ("updates", new { content = "We are on it", visibility = "public" }),
            ("micro-updates", new { content = Secret }),
            (
                "milestones",
                new
                {
                    title = "Found",
                    body = "A key",
                    nextUpdateEta = Project.Now,
                }
            ),
            ("recovery-paths", new { title = Secret }),
            ("hypotheses", new { title = Secret }),
            ("participants", new { displayName = Secret }),
            (
                "action-items",
                new
                {
                    title = Secret,
                    agency = "accounting",
                    owner = Secret,
                    dueAt = Project.Now,
                }
            ),
            ("posture", new { line = "T2C(L)R(U)" }),
            ("posture", new { line = "T1C(H)R(N)", context = Secret }),
        ];
        foreach (var (route, body) in posts)
            ids.Add((await mim.Create($"{Inc}/{route}", body)).Id);
        await mim.Create($"{Inc}/posture/{ids[^1]}/objections", new { line = "T3C(L)R(U)", reason = Secret });
        (await mim.Post($"{Inc}/phase", new { phase = 8, reason = Secret })).Is(200);
        (await mim.Put($"{Inc}/after-action", new { summary = Secret })).Is(200);
        (await mim.Post("batch")).Is(200);
        await server.Declare("Low");

        var routes = Project
            .Read("tests/MajorOps.RunCards.Tests/Server/RouteTable.txt")
            .Split('\n')
            .Where(line => line.Contains(" GET ") && line[..5].Contains('S'))
            .Select(line => line.Split(' ')[^1].Replace("incidents/{id}", Inc));
        var paths = routes
            .SelectMany(route =>
                route.Contains('{')
                    ? ids.Append("accounting").Select(id => Regex.Replace(route, @"\{\w+\}", id))
                    : [route]
            )
            .Concat([
                $"{Inc}/updates?visibility=internal",
                "kpis/report?format=csv",
                "kpis/report?by=team,incident",
                "/console/kpis?kpi=page_to_ack",
                "/console/offers?card=accounting",
                "/console/card-use?card=accounting",
            ])
            .ToList();
        foreach (var leader in leaders)
        {
            var seen = new List<string>();
            foreach (var path in paths)
                seen.Add((await leader.Get(path)).Text);
            foreach (
                var (stream, last) in new[]
                {
                    ($"{Inc}/events", "incident.resolved"),
                    ("posture/stream", "incident.resolved"),
                }
            )
            {
                await using var events = await leader.Listen(stream, "0");
                while (await events.MoveNextAsync() && events.Current.EventType != last)
                    seen.Add(events.Current.Data);
                await using var fresh = await leader.Listen(stream);
                seen.Add(await fresh.MoveNextAsync() ? fresh.Current.Data : "");
            }
            Assert.DoesNotContain(seen, text =>
                text.Contains(Secret, StringComparison.OrdinalIgnoreCase)
                || text.Contains("page_to_", StringComparison.Ordinal)
                || text.Contains("update_cadence", StringComparison.Ordinal)
            );
            Assert.DoesNotContain(seen, text => text.Contains("HR Systems", StringComparison.Ordinal));
            Assert.All(["We are on it", "A key", "No pay", "mttr"], told =>
                Assert.Contains(seen, text => text.Contains(told, StringComparison.Ordinal))
            );
            Assert.Equal(
                ("1", "1"),
                ((await leader.Get(Inc))["updatesPosted"], (await leader.Get("incidents"))["items.1.updatesPosted"])
            );
        }

        // The same requests do find it for someone who may.
        Assert.Contains(Secret, (await mim.Get("kpis/report?format=csv")).Text);
        Assert.Contains("HR Systems", (await server.Owner.Get("readiness")).Text);
        await using var inside = await server.Owner.Listen($"{Inc}/events", "0");
        while (await inside.MoveNextAsync() && inside.Current.EventType != "note.posted")
            continue;
        Assert.Contains(Secret, inside.Current.Data);
    }
}
