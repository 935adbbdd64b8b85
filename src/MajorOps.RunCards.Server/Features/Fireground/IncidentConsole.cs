using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The routes of the incident pages.</summary>
internal static class IncidentConsole
{
    public static void Map(RouteGroupBuilder pages)
    {
        var responders = pages.MapGroup("/console/incidents").RequireAuthorization(Policies.ReadCards);
        responders.MapGet("/", ShowList);
        responders.MapPost("/", Declare).RequireAuthorization(Policies.Command);
        responders.MapGet("/{id}", ShowIncident);
        responders.MapPost("/{id}", SubmitForm);
        responders.MapGet("/{id}/log", ShowLog);
        responders.MapGet("/{id}/learning-review", ShowLearningReview);
        pages.MapGet("/console/incidents/{id}/brief", ShowBrief).RequireAuthorization(Policies.SignedIn);

        // Asked by every card on the hosted site, which may be public.
        pages.MapGet("/console/offers", ListOffers).RequireAuthorization(Policies.Anyone);
        pages.MapGet("/console/card-use", DescribeCardUse).RequireAuthorization(Policies.Anyone);
    }

    private static async Task<IResult> ShowList(
        [AsParameters] PageContext context,
        IncidentListLoader loader,
        string? cursor
    )
    {
        var page = await loader.Load(context, cursor);
        return page.ToResult();
    }

    private static async Task<IResult> Declare(
        [AsParameters] PageContext context,
        DeclareService service,
        IncidentListLoader loader,
        Caller caller
    )
    {
        var form = await context.Http.ReadForm();
        try
        {
            var incident = await service.Declare(form.ToBody<NewIncident>(), caller);
            return context.Http.SeeOther($"/console/incidents/{incident.Key}");
        }
        catch (ProblemException refused)
        {
            var page = await loader.Load(context, cursor: null);
            return page.ToRefusal(refused.Problem, form);
        }
    }

    private static async Task<IResult> ShowIncident(
        [AsParameters] PageContext context,
        IncidentReader incidents,
        IncidentPageLoader loader,
        string id,
        string? q
    )
    {
        var incident = await incidents.Get(id);
        var page = await loader.Load(context, incident, searchWords: q);
        return page.ToResult();
    }

    // The page's script shows a refusal beside its form. Without the script, the page comes back with it.
    private static async Task<IResult> SubmitForm(
        [AsParameters] PageContext context,
        IncidentReader incidents,
        IncidentFormHandler handler,
        IncidentPageLoader loader,
        Caller caller,
        string id
    )
    {
        var incident = await incidents.Get(id);
        var fields = await context.Http.ReadForm();
        try
        {
            var nextAddress = await handler.Submit(new IncidentForm(incident, caller, fields));
            return context.Http.SeeOther(nextAddress);
        }
        catch (ProblemException refused) when (context.Request.WantsPage())
        {
            var page = await loader.Load(context, incident, searchWords: null);
            return page.ToRefusal(refused.Problem, fields);
        }
    }

    private static async Task<IResult> ShowLog(
        [AsParameters] PageContext context,
        IncidentReader incidents,
        IncidentLogReader log,
        Caller caller,
        string id,
        string? cursor
    )
    {
        var incident = await incidents.Get(id);
        var entries = await log.Read(incident, caller, PageRequest.From(cursor, PageRequest.MaxLimit));
        return new LogPage(context, incident, entries).ToResult();
    }

    private static async Task<IResult> ShowLearningReview(
        [AsParameters] PageContext context,
        IncidentReader incidents,
        LearningReviewDrafter drafter,
        string id
    )
    {
        var incident = await incidents.Get(id);
        var markdown = await drafter.Draft(incident);
        return new LearningReviewPage(context, incident, markdown).ToResult();
    }

    private static async Task<IResult> ShowBrief(
        [AsParameters] PageContext context,
        IncidentReader incidents,
        BriefLoader loader,
        Caller caller,
        string id
    )
    {
        var incident = await incidents.Get(id);
        var page = await loader.Load(context, incident, caller);
        return page.ToResult();
    }

    private static Task<List<LinkOffer>> ListOffers(HttpContext http, LinkOfferService offers, string card) =>
        offers.List(card, http.FindCaller());

    private static Task<CardUse> DescribeCardUse(HttpContext http, CardUseService cardUse, string card) =>
        cardUse.Describe(card, http.FindCaller());
}
