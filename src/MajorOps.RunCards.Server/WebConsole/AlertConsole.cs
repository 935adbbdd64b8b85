using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Alerts;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

internal sealed class AlertsPage(HttpContext http) : ConsolePage(http, "Alerts")
{
    public required Listing<StoredAlert> Watched { get; init; }

    /// <summary>This and the rest are empty for a responder.</summary>
    public IReadOnlyList<SourceState> Sources { get; init; } = [];

    public IReadOnlyList<Findings.Finding> Errors { get; init; } = [];

    public IReadOnlyList<StoredPayload> Payloads { get; init; } = [];

    public bool MayCommand => Caller!.May(Policies.Command);

    public override string Tab => "Alerts";

    public override RazorSlice Content() => new WebConsole_Templates_Alerts { Model = this };
}

internal sealed class PayloadPage(
    HttpContext http,
    StoredPayload payload,
    string? rule,
    IReadOnlyList<(StoredPayload Payload, News News)> previews
) : ConsolePage(http, $"Payload {payload.Number}")
{
    public StoredPayload Payload => payload;

    /// <summary>The source's mapping or script, or what was typed in its place. Null for a built-in sender.</summary>
    public string? Rule => rule;

    /// <summary>This payload, and then its source's other recent ones.</summary>
    public IReadOnlyList<(StoredPayload Payload, News News)> Previews => previews;

    public override string Tab => "Alerts";

    public string Readable()
    {
        try
        {
            return System.Text.Json.JsonSerializer.Serialize(
                Integrations.Sources.Payload.Json(payload.Body),
                JsonFormat.Indented
            );
        }
        catch (Exception e) when (e is PayloadException or InvalidOperationException or System.Text.Json.JsonException)
        {
            return payload.Body;
        }
    }

    public override RazorSlice Content() => new WebConsole_Templates_Payload { Model = this };
}

/// <summary>The watch list, and each source's payloads.</summary>
internal static class AlertConsole
{
    private const int OthersPreviewed = 5;

    public static void MapAlertConsole(this RouteGroupBuilder routes)
    {
        routes.MapGet("/console/alerts", List).RequireAuthorization(Policies.ReadCards);
        var command = routes.MapGroup("/console").RequireAuthorization(Policies.Command);
        command.MapPost("/alerts", Act);
        command.MapGet("/payloads/{id}", async (HttpContext http, Session db, AgencySync sync, string id) =>
            await db.GetPayload(id) is var payload
                ? new PayloadPage(http, payload, sync.Integrations.SourceNamed(payload.Source)?.Rule, []).Answer()
                : null
        );
        command.MapPost("/payloads/{id}", Rehearse).WithMetadata(Transaction.ReadOnly);
    }

    private static async Task<IResult> List(
        HttpContext http,
        Session db,
        Caller caller,
        AgencySync sync,
        string? source,
        string? status,
        string? cursor
    )
    {
        var mayCommand = caller.May(Policies.Command);
        return new AlertsPage(http)
        {
            Watched = await db.ListAlerts(new(IsWatched: true), Paging.Of(50, cursor)),
            Sources = mayCommand ? await PayloadEndpoints.Sources(db, sync) : [],
            Errors = mayCommand ? [.. sync.Integrations.ErrorsIn("sources")] : [],
            Payloads = mayCommand ? (await PayloadEndpoints.List(db, Paging.Of(25), source, status)).Items : [],
        }.Answer();
    }

    private static async Task<IResult> Act(HttpContext http, Session db, Caller caller, IncidentCommand command)
    {
        var form = await http.ReadForm();
        if (form.Text("do") == "declare")
            return ConsolePage.GoTo(
                http,
                $"/console/incidents/{(await AlertEndpoints.Declare(db, caller, command, form.Text("item") ?? "")).Value!.Key}"
            );
        await AlertEndpoints.Resolve(db, command, form.Text("item") ?? "");
        return ConsolePage.GoTo(http, "/console/alerts");
    }

    private static async Task<IResult> Rehearse(
        HttpContext http,
        Database database,
        Rehearsal rehearsal,
        string id,
        CancellationToken cancellation
    )
    {
        var form = await http.ReadForm();
        if (form.Text("do") == "drill")
            return ConsolePage.GoTo(http, $"/console/incidents/{(await rehearsal.Drill(id, cancellation)).Key}");
        if (form.Text("do") == "replay")
            return ConsolePage.GoTo(
                http,
                $"/console/payloads/{(await rehearsal.Replay(id, cancellation)).Id}?done=replayed"
            );

        var rule = form.Text("rule")?.ReplaceLineEndings("\n");
        var (source, payload, news) = await rehearsal.Read(id, rule, cancellation);
        List<(StoredPayload, News)> previews = [(payload, news)];
        foreach (
            var other in rule is null
                ? []
                : (
                    await database.Read(
                        db => db.ListPayloads(source.Name, null, Paging.Of(OthersPreviewed)),
                        cancellation
                    )
                ).Items.Where(other => other.Id != payload.Id)
        )
            previews.Add((other, (await rehearsal.Read(other.Id, rule, cancellation)).News));
        return new PayloadPage(http, payload, rule ?? source.Rule, previews).Answer();
    }
}
