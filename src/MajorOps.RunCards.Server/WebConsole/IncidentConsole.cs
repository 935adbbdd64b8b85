using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>An incident that a card on the hosted site can be linked to.</summary>
internal sealed record LinkOffer(string Key, string Title, bool Linked);

/// <summary>The routes of the incident pages.</summary>
internal static class IncidentConsole
{
    private const int OffersShown = 4;

    public static void MapIncidentConsole(this RouteGroupBuilder routes)
    {
        var incidents = routes.MapGroup("/console/incidents").RequireAuthorization(Policies.ReadCards);
        incidents.MapGet("/", async (HttpContext http, Session db, IncidentCommand rules, string? cursor) =>
            (await ListPage(http, db, rules, cursor)).Answer()
        );
        incidents.MapPost("/", Declare).RequireAuthorization(Policies.Command);
        incidents.MapGet("/{id}", async (HttpContext http, Session db, IncidentCommand rules, string id, string? q) =>
            (await IncidentPage.Load(http, db, rules.Lifecycle, await db.GetIncident(id), q)).Answer()
        );
        incidents.MapPost("/{id}", Act);
        incidents.MapGet("/{id}/log", Log);
        incidents.MapGet("/{id}/learning-review", Review);
        routes
            .MapGet("/console/incidents/{id}/brief", async (HttpContext http, Session db, Caller caller, string id) =>
                (await BriefPage.Load(http, db, caller, await db.GetIncident(id))).Answer()
            )
            .RequireAuthorization(Policies.SignedIn);

        // Asked by every card on the hosted site, which may be public.
        routes.MapGet("/console/offers", Offers).RequireAuthorization(Policies.Anyone);
    }

    private static async Task<IncidentListPage> ListPage(
        HttpContext http,
        Session db,
        IncidentCommand rules,
        string? cursor
    ) =>
        new(
            http,
            rules.Lifecycle,
            await db.CurrentPosture(),
            await db.ListIncidents(new(IncidentStatus.Resolved), Paging.Of(20, cursor))
        );

    private static async Task<IResult> Declare(HttpContext http, Session db, IncidentCommand rules)
    {
        var form = await http.ReadForm();
        try
        {
            return ConsolePage.GoTo(
                http,
                $"/console/incidents/{(await rules.Declare(form.As<NewIncident>().Read())).Key}"
            );
        }
        catch (ProblemException refused)
        {
            return (await ListPage(http, db, rules, null)).Refusing(refused.Problem, form);
        }
    }

    // The page's script shows a refusal beside its form. Without the script, the page comes back with it.
    private static async Task<IResult> Act(
        HttpContext http,
        Session db,
        Caller caller,
        IncidentCommand rules,
        ServerSettings settings,
        string id
    )
    {
        var (incident, form) = (await db.GetIncident(id), await http.ReadForm());
        try
        {
            return ConsolePage.GoTo(http, await new IncidentForms(db, caller, rules, settings, incident, form).Do());
        }
        catch (ProblemException refused) when (ProblemMiddleware.WantsPage(http.Request))
        {
            return (await IncidentPage.Load(http, db, rules.Lifecycle, incident, null)).Refusing(refused.Problem, form);
        }
    }

    private static async Task<IResult> Log(HttpContext http, Session db, Caller caller, string id, string? cursor)
    {
        var incident = await db.GetIncident(id);
        return new LogPage(
            http,
            incident,
            await LogPage.Read(db, incident, caller, Paging.Of(Paging.Most, cursor))
        ).Answer();
    }

    private static async Task<IResult> Review(HttpContext http, Session db, IncidentCommand rules, string id)
    {
        var incident = await db.GetIncident(id);
        return new LearningReviewPage(
            http,
            incident,
            await LearningReview.Draft(db, incident, rules.Lifecycle)
        ).Answer();
    }

    private static async Task<List<LinkOffer>> Offers(HttpContext http, Session db, string card)
    {
        if (http.Features.Get<Caller>()?.May(Policies.Command) != true)
            return [];
        var linked = await db.UnresolvedIncidentsUsing((await db.FindAgency(card))?.Id ?? card);
        return
        [
            .. (await db.UnresolvedIncidents())
                .Take(OffersShown)
                .Select(incident => new LinkOffer(incident.Key, incident.Title, linked.Contains(incident.Id))),
        ];
    }
}
