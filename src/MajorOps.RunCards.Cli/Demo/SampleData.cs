using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Readiness;
using MajorOps.RunCards.Server.Platform.Access;
using MajorOps.RunCards.Server.Platform.Storage;
using MajorOps.RunCards.TeamCards;
using Microsoft.Extensions.DependencyInjection;

namespace MajorOps.RunCards.Cli.Demo;

/// <summary>
/// Fills the demo's database by living through the last three months on a clock of its own, so every score and trend
/// is a real result.
/// </summary>
internal sealed class SampleData(
    SampleClock clock,
    AgencySync sync,
    BatchJob batch,
    TransactionRunner<SamplePeople> people,
    TransactionRunner<CardService> cardService,
    TransactionRunner<SampleHealth> health,
    TransactionRunner<IncidentServices> incidentServices
)
{
    private const int DaysBetweenCards = 7;

    private readonly Dictionary<string, string> _cardIdsByTitle = [];

    public static async Task<DemoVisitor> Load(
        CardRepository samples,
        string databaseFile,
        DateTimeOffset today,
        string monitoredUrl,
        CancellationToken cancellation
    )
    {
        var cards = ReadTeamCards(samples);
        var clock = new SampleClock(today.AddDays(-DaysBetweenCards * (cards.Count + 2)));

        await using var database = await Database.Open(databaseFile, clock);
        await using var server = new OfflineServer(database, samples, AddSampleServices);
        return await server.Create<SampleData>(clock).Fill(cards, today, monitoredUrl, cancellation);
    }

    private static void AddSampleServices(IServiceCollection services)
    {
        services.AddScoped<SamplePeople>();
        services.AddScoped<SampleHealth>();
        services.AddScoped<IncidentServices>();
    }

    // Tier 2 comes first, because Tier 3 cards name it as their parent.
    private static List<CardInput> ReadTeamCards(CardRepository samples) =>
        samples
            .ListFiles()
            .Where(file => file.Path.StartsWith("runcards/teams/", StringComparison.Ordinal))
            .Select(file => CardInput.Read(file, new FileFindings(file.Path))!)
            .OrderBy(card => card.Tier)
            .ThenBy(card => card.Title, StringComparer.Ordinal)
            .ToList();

    private async Task<DemoVisitor> Fill(
        List<CardInput> cards,
        DateTimeOffset today,
        string monitoredUrl,
        CancellationToken cancellation
    )
    {
        var teams = cards.Select(card => card.OwnerTeam).OfType<string>().Distinct().ToList();
        var mim = await people.Write(samples => samples.AddMim(teams), cancellation);
        var incidents = new SampleIncidents(incidentServices, clock, mim, _cardIdsByTitle);
        await sync.Run(pull: false, force: false, cancellation);
        await batch.SyncAndRun(cancellation);

        foreach (var card in cards)
        {
            clock.Now = clock.Now.AddDays(DaysBetweenCards);
            await AddCard(card, mim, cancellation);
            await incidents.AddRoutine(card, variation: _cardIdsByTitle.Count, clock.Now);
            await batch.SyncAndRun(cancellation);
        }

        await incidents.AddRejectedPayFile(today.AddDays(-2));
        await batch.SyncAndRun(cancellation);

        await incidents.AddOngoingPaymentsOutage(today);
        clock.Now = today;
        await batch.SyncAndRun(cancellation);

        await health.Write(samples => samples.AddMonitor(mim, _cardIdsByTitle["Checkout"], monitoredUrl), cancellation);
        return await people.Write(samples => samples.AddVisitor(teams), cancellation);
    }

    private async Task AddCard(CardInput input, Caller mim, CancellationToken cancellation)
    {
        var document = JsonReader.Read(input with { Source = SaveSource.Console });
        var card = await cardService.Write(cards => cards.Create(document, mim), cancellation);
        _cardIdsByTitle[input.Title] = card.Id;
    }
}
