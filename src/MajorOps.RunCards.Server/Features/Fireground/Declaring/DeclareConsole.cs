using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The routes that declare an incident from a card.</summary>
internal static class DeclareConsole
{
    public static void Map(RouteGroupBuilder pages)
    {
        var mims = pages.MapGroup("/console/declare").RequireAuthorization(Policies.Command);
        mims.MapGet("/", Show);
        mims.MapPost("/", Declare);
    }

    private static async Task<IResult> Show([AsParameters] PageContext context, DeclarePageLoader loader)
    {
        var request = DeclareRequest.From(name => context.Request.Query[name].ToString().NullIfEmpty());
        if (request.Agency is null && request.RunCardId is null)
            return context.Http.SeeOther("/console/incidents");

        var page = await loader.Load(context, request);
        return page.ToResult();
    }

    private static async Task<IResult> Declare(
        [AsParameters] PageContext context,
        DeclareService service,
        DeclarePageLoader loader,
        Caller caller
    )
    {
        var form = await context.Http.ReadForm();
        var request = DeclareRequest.From(form.Text);
        var page = await loader.Load(context, request);
        try
        {
            var incident = page.FindJustDeclared() ?? await service.Declare(form.ToBody<NewIncident>(), caller);
            return context.Http.SeeOther($"/console/incidents/{incident.Key}");
        }
        catch (ProblemException refused)
        {
            return page.ToRefusal(refused.Problem, form);
        }
    }
}
