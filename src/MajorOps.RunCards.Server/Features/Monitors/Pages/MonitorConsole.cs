using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The console's pages for monitors.</summary>
internal static class MonitorConsole
{
    public static void Map(IEndpointRouteBuilder pages)
    {
        var console = pages.MapGroup("/console").RequireAuthorization(Policies.ReadCards);
        console.MapGet("/monitors", ShowList);
        console.MapPost("/monitors", Create);
        console.MapGet("/monitors/{id}", ShowOne);
        console.MapPost("/monitors/{id}", Change);
        console.MapPost("/checks", CheckNow).WithMetadata(TransactionMode.ReadOnly);
    }

    private static async Task<IResult> ShowList([AsParameters] PageContext context, MonitorPageLoader loader)
    {
        var page = await loader.LoadList(context);
        return page.ToResult();
    }

    private static async Task<IResult> Create(
        [AsParameters] PageContext context,
        Caller caller,
        MonitorService monitors,
        MonitorPageLoader loader
    )
    {
        var form = await context.Http.ReadForm();
        try
        {
            var monitor = await monitors.Create(form.ToBody<NewMonitor>(), caller);
            return await ShowSaved(context, loader, monitor);
        }
        catch (ProblemException refused)
        {
            var page = await loader.LoadList(context);
            return page.ToRefusal(refused.Problem, form);
        }
    }

    private static async Task<IResult> ShowOne(
        [AsParameters] PageContext context,
        MonitorReader reader,
        MonitorPageLoader loader,
        string id
    )
    {
        var monitor = await reader.GetForDisplay(id);
        var page = await loader.LoadOne(context, monitor);
        return page.ToResult();
    }

    private static async Task<IResult> Change(
        [AsParameters] PageContext context,
        Caller caller,
        MonitorReader reader,
        MonitorService monitors,
        MonitorPageLoader loader,
        string id
    )
    {
        var form = await context.Http.ReadForm();
        var before = await reader.GetForDisplay(id);
        try
        {
            var action = form.Text("do");
            if (action == "delete")
            {
                await monitors.Delete(id, caller);
                return context.Http.SeeOther("/console/monitors");
            }

            var saved = action switch
            {
                "pause" => await monitors.SetStatus(id, MonitorStatus.Paused, caller),
                "resume" => await monitors.SetStatus(id, MonitorStatus.Active, caller),
                _ => await monitors.Update(id, form.ToBody<MonitorChange>(), caller),
            };
            return await ShowSaved(context, loader, saved);
        }
        catch (ProblemException refused)
        {
            var page = await loader.LoadOne(context, before);
            return page.ToRefusal(refused.Problem, form);
        }
    }

    private static async Task<IResult> CheckNow(
        HttpContext http,
        ManualCheckRunner runner,
        Caller caller,
        CancellationToken cancellation
    )
    {
        var form = await http.ReadForm();
        if (form.Text("card") is not { } cardId)
        {
            var check = await runner.CheckMonitor(form.Text("monitor") ?? "", cancellation);
            return http.SeeOther($"/console/monitors/{check.MonitorId}");
        }

        await runner.CheckCard(cardId, caller, cancellation);
        var origin = form.Text("incident") is { } key
            ? $"/console/incidents/{Uri.EscapeDataString(key)}"
            : "/" + Addresses.RunCard(cardId.ToUpperInvariant());
        return http.SeeOther(origin + "#_health");
    }

    private static async Task<IResult> ShowSaved(PageContext context, MonitorPageLoader loader, HealthMonitor monitor)
    {
        if (monitor.HeartbeatToken is null)
            return context.Http.SeeOther($"/console/monitors/{monitor.Id}?done=saved");

        // A new token is known only now, so its page cannot be reached by a redirect.
        var page = await loader.LoadOne(context, monitor);
        return page.ToResult();
    }
}
