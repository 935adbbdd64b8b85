using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Readiness;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using Microsoft.Extensions.Logging.Abstractions;

namespace MajorOps.RunCards.Cli;

/// <summary>Fills the demo's database by living through the last three months on a clock of its own, so every score and trend is a real result.</summary>
internal sealed class SampleData(CardRepository samples, DateTimeOffset today) : TimeProvider
{
    private const int DaysBetweenSteps = 7;

    private readonly Dictionary<string, string> _cardIds = [];
    private DateTimeOffset _now;

    public override DateTimeOffset GetUtcNow() => _now;

    /// <summary>Returns the secrets of a sign-in link and an API token.</summary>
    public async Task<(string Link, string Token)> Load(string path, string checkedUrl, CancellationToken cancellation)
    {
        var cards = samples
            .ListFiles()
            .Where(file => file.Path.StartsWith("runcards/teams/", StringComparison.Ordinal))
            .Select(file => CardInput.Read(file, new FileFindings(file.Path))!)
            .OrderBy(card => card.Tier)
            .ThenBy(card => card.Title, StringComparer.Ordinal)
            .ToList();
        var teams = cards.Select(card => card.OwnerTeam).OfType<string>().Distinct().ToList();
        _now = today.AddDays(-DaysBetweenSteps * (cards.Count + 2));

        await using var database = await Database.Open(path, this);
        using var sync = new AgencySync(samples, database, NullLogger<AgencySync>.Instance);
        var mim = new Caller(
            await database.Write(
                async db =>
                    await db.SaveUser(
                        await db.Enrol("mim@corp.example", Role.Mim, [.. teams, "Storefront"]) with
                        {
                            DisplayName = "Duty MIM",
                            Teams = [],
                        },
                        null
                    ),
                cancellation
            ),
            null
        );
        var incidents = new SampleIncidents(database, mim, _cardIds, now => _now = now);
        await sync.Run(pull: false, force: false, cancellation);
        await Score();
        foreach (var card in cards)
        {
            _now = _now.AddDays(DaysBetweenSteps);
            _cardIds[card.Title] = (
                await database.Write(
                    db => new CardEditor(db, mim).Create(JsonReader.Read(card with { Source = SaveSource.Console })),
                    cancellation
                )
            ).Id;
            await incidents.Routine(card, _cardIds.Count, _now);
            await Score();
        }

        await incidents.PayFile(today.AddDays(-2));
        await Score();
        await incidents.Payments(today);
        _now = today;
        await Score();
        return await database.Write(
            async db =>
            {
                await SampleHealth.Add(db, mim, _cardIds["Checkout"], checkedUrl);
                var visitor = await db.Enrol("demo@corp.example", Role.Admin, teams);
                return (
                    (await db.IssueToken(visitor.Email, TokenKind.Link, null, null)).Secret,
                    (await db.IssueToken(visitor.Email, TokenKind.Api, "Printed by the demo", null)).Secret
                );
            },
            cancellation
        );

        async Task Score()
        {
            await sync.Run(pull: false, force: false, cancellation);
            await Batch.Run(database, sync.Files.Settings, null, cancellation);
        }
    }
}
