using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Posture;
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
    private Caller _mim = null!;

    public override DateTimeOffset GetUtcNow() => _now;

    /// <summary>Returns the secrets of a sign-in link and an API token.</summary>
    public async Task<(string Link, string Token)> Load(string path, CancellationToken cancellation)
    {
        var cards = samples.ListFiles().Where(file => file.Path.StartsWith("runcards/teams/", StringComparison.Ordinal))
            .Select(file => CardInput.Read(file, new FileFindings(file.Path))!).OrderBy(card => card.Tier).ThenBy(card => card.Title, StringComparer.Ordinal).ToList();
        var teams = cards.Select(card => card.OwnerTeam).OfType<string>().Distinct().ToList();
        _now = today.AddDays(-DaysBetweenSteps * (cards.Count + 2));

        await using var database = await Database.Open(path, this);
        using var sync = new AgencySync(samples, database, NullLogger<AgencySync>.Instance);
        _mim = new(await database.Write(db => db.Enrol("mim@corp.example", Role.Mim, [.. teams, "Storefront"]), cancellation), null);
        await sync.Run(pull: false, force: false, cancellation);
        await Score();
        foreach (var card in cards)
        {
            _now = _now.AddDays(DaysBetweenSteps);
            _cardIds[card.Title] = (await database.Write(db => new CardEditor(db, _mim).Create(JsonReader.Read(card with { Source = SaveSource.Console })), cancellation)).Id;
            await Score();
        }

        _now = today.AddDays(-2);
        await database.Write(PastIncident, cancellation);
        await Score();
        await LiveIncident(database);
        _now = today;
        await Score();
        return await database.Write(
            async db =>
            {
                var visitor = await db.Enrol("demo@corp.example", Role.Admin, teams);
                return ((await db.IssueToken(visitor.Email, TokenKind.Link, null, null)).Secret, (await db.IssueToken(visitor.Email, TokenKind.Api, "Printed by the demo", null)).Secret);
            },
            cancellation);

        async Task Score()
        {
            await sync.Run(pull: false, force: false, cancellation);
            await Batch.Run(database, sync.Files.Settings.StaleAfterDays, null, cancellation);
        }
    }

    private async Task<Incident> PastIncident(Session db)
    {
        var start = _now.AddHours(-3);
        var incident = await new IncidentCommand(db, _mim).Declare(new("The bank rejected the weekly pay file", IncidentSeverity.Critical, DetectedAt: start, ResolvedAt: _now.AddMinutes(-20)));
        await db.LinkCard(incident, new(RunCardId: _cardIds["LedgerPay"], Notes: "The vendor's desk asked for our customer number, which is not on the card."), _mim);
        await db.LinkCard(incident, new(Agency: "finance"), _mim);
        await db.PageTeam(incident, new("Finance Systems", PagedAt: start.AddMinutes(3), AcknowledgedAt: start.AddMinutes(6), ArrivedAt: start.AddMinutes(9), ReleasedAt: incident.ResolvedAt), _mim);
        await db.SaveAfterAction(incident, Body<AfterActionChange>.Of(new { summary = "Our signing key had expired, and nothing warned us. The file went out 40 minutes before the cut-off.", completedAt = _now }), _mim);
        await db.AddActionItem(incident, new("Alert 30 days before the signing key expires", "finance", "Finance Systems", today.AddDays(12)), _mim);
        return incident;
    }

    private async Task LiveIncident(Database database)
    {
        _now = today.AddMinutes(-12);
        var incident = await database.Write(async db =>
        {
            var declared = await new IncidentCommand(db, _mim).Declare(new("Card payments are timing out", IncidentSeverity.Critical, BridgeUrl: "https://bridge.corp.example/major"));
            await db.LinkCard(declared, new(RunCardId: _cardIds["Checkout"]), _mim);
            await new PostureDesk(db, declared).Propose(new("T1C(~)R(~)", "About a third of orders are failing"), _mim, TimeSpan.Zero);
            return declared;
        });
        _now = today.AddMinutes(-3);
        await database.Write(async db =>
        {
            await db.PageTeam(incident, new("Payments", PagedAt: today.AddMinutes(-11), AcknowledgedAt: today.AddMinutes(-10), ArrivedAt: today.AddMinutes(-8)), _mim);
            await db.PageTeam(incident, new("Storefront"), _mim);
            return await new PostureDesk(db, incident).Propose(new("E1T2V1C(L)R(U)", "The processor confirms a fault on its side, with no time for a fix"), _mim, TimeSpan.Zero);
        });
    }
}
