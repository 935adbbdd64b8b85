using System.ComponentModel;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>The routes of a page's "I'm here" link, for programs and browsers alike.</summary>
internal static class ArrivalEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var arrivals = api.MapGroup("/arrivals/{token}").WithTags("Messages").AllowAnonymous();

        // Mail scanners and chat previews open every link, so opening one does nothing.
        arrivals
            .MapGet("/", Get)
            .Produces<Arrival>()
            .MayConflict()
            .Named(
                "getArrival",
                "What a page's link is for. It changes nothing, and gives a browser a page with buttons"
            );
        arrivals
            .MapPost("/", Answer)
            .Produces<Arrival>()
            .MayConflict()
            .Named("arrive", "Say that the paged team is here, which stops its escalation");
    }

    private static async Task<IResult> Get([AsParameters] PageContext context, ArrivalService arrivals, string token)
    {
        var arrival = await arrivals.Get(token);
        return ToResult(context, arrival);
    }

    private static async Task<IResult> Answer(
        [AsParameters] PageContext context,
        ArrivalService arrivals,
        string token,
        [Description("arrived (the default), or acknowledged.")] string? step
    )
    {
        var arrival = await arrivals.Answer(token, step);
        return ToResult(context, arrival);
    }

    private static IResult ToResult(PageContext context, Arrival arrival) =>
        context.Request.WantsPage() ? new ArrivalPage(context, arrival).ToResult() : Results.Ok(arrival);
}
