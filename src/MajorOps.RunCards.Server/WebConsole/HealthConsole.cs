using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>The routes of the monitors' pages.</summary>
internal static class HealthConsole
{
    public static void MapHealthConsole(this RouteGroupBuilder routes)
    {
        var console = routes.MapGroup("/console").RequireAuthorization(Policies.ReadCards);
        console.MapGet("/monitors", async (HttpContext http, Session db, Prober prober) =>
            (await MonitorsPage.Load(http, db, prober)).Answer()
        );
        console.MapPost("/monitors", Create);
        console.MapGet("/monitors/{id}", async (HttpContext http, Session db, Prober prober, string id) =>
            (await MonitorPage.Load(http, db, prober, await db.GetMonitor(id))).Answer()
        );
        console.MapPost("/monitors/{id}", Change);
        console.MapPost("/checks", CheckNow).WithMetadata(Transaction.ReadOnly);
    }

    private static async Task<IResult> Create(HttpContext http, Session db, Caller caller, Prober prober)
    {
        var form = await http.ReadForm();
        try
        {
            return await Saved(
                http,
                db,
                prober,
                await new MonitorEditor(db, caller, prober).Create(form.As<NewMonitor>())
            );
        }
        catch (ProblemException refused)
        {
            return (await MonitorsPage.Load(http, db, prober)).Refusing(refused.Problem, form);
        }
    }

    private static async Task<IResult> Change(HttpContext http, Session db, Caller caller, Prober prober, string id)
    {
        var (form, editor, monitor) = (
            await http.ReadForm(),
            new MonitorEditor(db, caller, prober),
            await db.GetMonitor(id)
        );
        try
        {
            if (form.Text("do") != "delete")
            {
                return await Saved(
                    http,
                    db,
                    prober,
                    await (
                        form.Text("do") is "pause" or "resume"
                            ? MonitorEndpoints.SetStatus(
                                db,
                                caller,
                                prober,
                                id,
                                form.Text("do") == "pause" ? MonitorStatus.Paused : MonitorStatus.Active
                            )
                            : editor.Update(id, form.As<MonitorChange>())
                    )
                );
            }
            await editor.Delete(id);
            return ConsolePage.GoTo(http, "/console/monitors");
        }
        catch (ProblemException refused)
        {
            return (await MonitorPage.Load(http, db, prober, monitor)).Refusing(refused.Problem, form);
        }
    }

    // A new token is known only now, so its page cannot be reached by a redirect.
    private static async Task<IResult> Saved(HttpContext http, Session db, Prober prober, HealthMonitor monitor) =>
        monitor.HeartbeatToken is null
            ? ConsolePage.GoTo(http, $"/console/monitors/{monitor.Id}?done=saved")
            : (await MonitorPage.Load(http, db, prober, monitor)).Answer();

    private static async Task<IResult> CheckNow(
        HttpContext http,
        CheckDesk desk,
        Caller caller,
        CancellationToken cancellation
    )
    {
        var form = await http.ReadForm();
        if (form.Text("card") is not { } card)
            return ConsolePage.GoTo(
                http,
                $"/console/monitors/{(await desk.OfMonitor(form.Text("monitor") ?? "", cancellation)).MonitorId}"
            );
        await desk.OfCard(card, caller, cancellation);
        return ConsolePage.GoTo(
            http,
            (
                form.Text("incident") is { } key
                    ? $"/console/incidents/{Uri.EscapeDataString(key)}"
                    : "/" + Addresses.RunCard(card.ToUpperInvariant())
            ) + "#_health"
        );
    }
}
