namespace MajorOps.RunCards.Benchmarks;

/// <summary>Fills a server through its API: for each agency, ten cards and ten incidents that each used one.</summary>
internal sealed class BatchData(RunningServer server)
{
    public const int CardsPerAgency = 10;

    // A system class, and the three applications under it.
    private const int CardsPerSystemClass = 4;

    public Task Fill(int agencyCount) =>
        Parallel.ForAsync(0, agencyCount, RunningServer.FillOptions, async (number, _) =>
            await FillAgency($"agency-{number}")
        );

    private async Task FillAgency(string agency)
    {
        var agencyCard = await server.Get($"agencies/{agency}");
        var systems = agencyCard["systems"]!;

        string? parentId = null;
        for (var number = 0; number < CardsPerAgency; number++)
        {
            string cardId;
            if (number % CardsPerSystemClass == 0)
            {
                var system = systems[number % GeneratedCards.SystemsPerAgency]!;
                cardId = await CreateSystemClass(agency, number, (string?)system["name"]);
                parentId = cardId;
            }
            else
            {
                cardId = await CreateApplication(agency, number, parentId);
            }
            await CreatePastIncident(agency, number, cardId);
        }
    }

    private Task<string> CreateSystemClass(string agency, int number, string? system)
    {
        var content = new
        {
            systemCategory = system,
            typicalBusinessImpact = "Work stops.",
            alarmLevelDefaults = new
            {
                fullOutage = "Box2",
                degraded = "Box1",
                dataIntegrity = "Box3",
            },
            canTemplate = new
            {
                conditions = "___",
                actions = "___",
                needs = "___",
            },
        };
        var card = new
        {
            tier = 2,
            agency,
            title = $"Class {number}",
            content,
        };
        return server.Create("runcards", card);
    }

    private Task<string> CreateApplication(string agency, int number, string? parentId)
    {
        var name = $"Application {number}";
        var card = new
        {
            tier = 3,
            agency,
            title = name,
            parentId,
            content = new { applicationName = name, onCallRotation = "primary" },
        };
        return server.Create("runcards", card);
    }

    // The incidents are a month apart. Every third one is critical, and every other one paged a team.
    private async Task CreatePastIncident(string agency, int number, string cardId)
    {
        var daysAgo = 1 + 30 * number;
        var resolvedAt = DateTimeOffset.UtcNow.AddDays(-daysAgo);
        var incident = new
        {
            title = $"Outage {number}",
            severity = number % 3 == 0 ? "Critical" : "High",
            detectedAt = resolvedAt.AddHours(-3),
            resolvedAt,
        };
        var incidentId = await server.Create("incidents", incident);
        await server.Create($"incidents/{incidentId}/runcards", new { runCardId = cardId });
        if (number % 2 != 0)
            return;

        var pagedAt = resolvedAt.AddHours(-2);
        var minutesToAcknowledge = 2 + 5 * number;
        var page = new
        {
            team = "Team 1",
            agency,
            pagedAt,
            acknowledgedAt = pagedAt.AddMinutes(minutesToAcknowledge),
        };
        await server.Create($"incidents/{incidentId}/pages", page);
    }
}
