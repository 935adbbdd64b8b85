using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Hosting;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole.Templates;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>The monitors, those that are down first.</summary>
internal sealed class MonitorsPage(HttpContext http, IReadOnlyList<HealthMonitor> monitors, int count, bool isShut)
    : ConsolePage(http, "Health")
{
    public IReadOnlyList<HealthMonitor> Monitors => monitors;

    public int Count => count;

    public bool IsShut => isShut;

    public string Words { get; } = http.Request.Query["q"].ToString();

    public override string Tab => "Health";

    public Dictionary<string, RunCard> Cards =>
        field ??= Site.Catalog.Cards.ToDictionary(placed => placed.Card.Id, placed => placed.Card);

    public bool MayCommand => Caller!.May(Policies.Command);

    public List<(string, string)> CardChoices() =>
        [
            .. MayCommand ? [("", "No card")] : Array.Empty<(string, string)>(),
            .. Cards
                .Values.Where(card => card.Tier == 3 && (MayCommand || Caller!.IsIn(card.OwnerTeam)))
                .Select(card => (card.Id, card.Title)),
        ];

    public static async Task<MonitorsPage> Load(HttpContext http, Session db, Prober prober)
    {
        var monitors = await db.All<HealthMonitor>(
            """
            SELECT m.* FROM monitors m LEFT JOIN runcards c ON c.id = m.run_card_id WHERE LOWER(m.name || ' ' || COALESCE(c.title, '')) LIKE @words
            ORDER BY m.status, CASE m.last_status WHEN 'down' THEN 0 WHEN 'warning' THEN 1 WHEN 'up' THEN 2 ELSE 3 END, c.title_key, m.name LIMIT 200
            """,
            new { words = $"%{http.Request.Query["q"].ToString().Trim().ToLowerInvariant().Replace('\\', '_')}%" }
        );
        return new(
            http,
            monitors.ConvertAll(monitor => monitor.SeenBy(prober)),
            await db.One<int>("SELECT COUNT(*) FROM monitors"),
            prober.Gate.IsShut
        );
    }

    public override RazorSlice Content() => new WebConsole_Templates_Monitors { Model = this };
}

internal sealed class MonitorPage(HttpContext http, HealthMonitor monitor) : ConsolePage(http, monitor.Name)
{
    public HealthMonitor Monitor => monitor;

    public override string Tab => "Health";

    /// <summary>Only just after its token was made.</summary>
    public string? PingUrl => monitor.HeartbeatToken is { } token ? $"{Server}/api/v1/heartbeats/{token}" : null;

    public required RunCard? Card { get; init; }

    public required bool MayWrite { get; init; }

    public required CheckStats Stats { get; init; }

    public required ResponsePlot Plot { get; init; }

    public required IReadOnlyList<Downtime> Downtimes { get; init; }

    public required IReadOnlyList<LocationResult> Locations { get; init; }

    public required IReadOnlyList<TransactionResult> Steps { get; init; }

    private string Server { get; } = http.RequestServices.GetRequiredService<PublicAddress>().ToString();

    public static async Task<MonitorPage> Load(HttpContext http, Session db, Prober prober, HealthMonitor monitor)
    {
        var (month, checks) = (
            new Period(db.Now.AddDays(-30), db.Now),
            await db.LastChecks(monitor.Id, 2 * ResponsePlot.Usual)
        );
        return new(http, monitor.SeenBy(prober))
        {
            Card = monitor.RunCardId is null ? null : await db.GetCard(monitor.RunCardId),
            MayWrite = await new MonitorEditor(db, http.Features.Get<Caller>()!, prober).MayWrite(monitor.RunCardId),
            Stats = await HistoryEndpoints.Stats(db, monitor, month),
            Plot = HealthOfCards.PlotOf(checks),
            Downtimes = (await db.ListDowntimes(monitor.Id, month, Paging.Of(10))).Items,
            Locations = await db.LocationResultsOf(monitor.Id),
            Steps = checks is [var last, ..] ? await HistoryEndpoints.StepsOf(db, last, http.Request.PathBase) : [],
        };
    }

    public override RazorSlice Content() => new WebConsole_Templates_Monitor { Model = this };
}
