namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>The console's watch list.</summary>
internal static class AlertConsole
{
    private const int AlertsShown = 50;
    private const int PayloadsShown = 25;

    public static void Map(IEndpointRouteBuilder pages)
    {
        pages.MapGet("/console/alerts", Show).RequireAuthorization(Policies.ReadCards);
        pages.MapPost("/console/alerts", DeclareOrClear).RequireAuthorization(Policies.Command);
    }

    private static async Task<IResult> Show(
        [AsParameters] PageContext context,
        Caller caller,
        AlertService alerts,
        PayloadService payloads,
        string? source,
        string? status,
        string? cursor
    )
    {
        var watched = await alerts.List(new AlertFilter(IsWatched: true), PageRequest.From(cursor, AlertsShown));
        if (!caller.May(Policies.Command))
            return new AlertsPage(context) { Watched = watched }.ToResult();

        var sources = await payloads.ListSources();
        var recent = await payloads.List(PayloadFilter.Parse(source, status), PageRequest.First(PayloadsShown));
        var page = new AlertsPage(context)
        {
            Watched = watched,
            Sources = sources,
            Errors = payloads.ListSourceErrors(),
            Payloads = recent.Items,
        };
        return page.ToResult();
    }

    private static async Task<IResult> DeclareOrClear(HttpContext http, Caller caller, AlertService alerts)
    {
        var form = await http.ReadForm();
        var alertId = form.Text("item") ?? "";
        if (form.Text("do") == "declare")
        {
            var incident = await alerts.Declare(alertId, caller);
            return http.SeeOther($"/console/incidents/{incident.Key}");
        }

        await alerts.Resolve(alertId);
        return http.SeeOther("/console/alerts");
    }
}
