using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Readiness;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

internal sealed class WallPage(HttpContext http, IReadOnlyList<PostureItem> live, IReadOnlyList<PostureItem> resolved)
    : ConsolePage(http, "Posture")
{
    public IReadOnlyList<PostureItem> Live => live;

    public IReadOnlyList<PostureItem> Resolved => resolved;

    public override string Tab => "Posture";

    public override RazorSlice Content() => new WebConsole_Templates_Wall { Model = this };
}

internal sealed record PostureRow(ConsolePage Page, PostureItem Item);

internal sealed class ReviewInboxPage(HttpContext http, bool showsAll, Listing<Review> reviews)
    : ConsolePage(http, showsAll ? "Open reviews" : "My team's reviews")
{
    public bool ShowsAll => showsAll;

    public Listing<Review> Reviews => reviews;

    public override string Tab => "Reviews";

    public override RazorSlice Content() => new WebConsole_Templates_ReviewInbox { Model = this };
}

internal sealed class ReadinessPage(HttpContext http, Listing<AgencyReadiness> agencies)
    : ConsolePage(http, "Readiness")
{
    public Listing<AgencyReadiness> Agencies => agencies;

    public override string Tab => "Readiness";

    public override RazorSlice Content() => new WebConsole_Templates_Readiness { Model = this };
}

/// <summary>The pages that look across incidents and agencies.</summary>
internal static class Boards
{
    public static void MapBoards(this RouteGroupBuilder routes)
    {
        var console = routes.MapGroup("/console").RequireAuthorization(Policies.SignedIn);
        console.MapGet("/posture", async (HttpContext http, Session db) =>
            new WallPage(http, await db.CurrentPosture(), await db.ResolvedInTheLastHour()).Answer()
        );
        console.MapGet("/readiness", async (HttpContext http, Session db, Caller caller, string? cursor) =>
            new ReadinessPage(http, await ReadinessEndpoints.List(db, caller, Paging.Of(200, cursor))).Answer()
        );
        console.MapPost("/readiness", Score).RequireAuthorization(Policies.Command).WithMetadata(Transaction.ReadOnly);
        console.MapGet(
            "/kpis",
            async (
                HttpContext http,
                Session db,
                Caller caller,
                AgencySync sync,
                [AsParameters] Kpis.KpiFilter filter,
                string? kpi,
                int? months
            ) => (await KpiPage.Load(http, db, caller, sync.Files.Settings.Lifecycle, filter, kpi, months)).Answer()
        );
        console.MapPost("/kpis", Score).RequireAuthorization(Policies.Command).WithMetadata(Transaction.ReadOnly);

        var reviews = console.MapGroup("/reviews").RequireAuthorization(Policies.ReadCards);
        reviews.MapGet("/", async (HttpContext http, Session db, Caller caller, string? show, string? cursor) =>
            (await Inbox(http, db, caller, show, cursor)).Answer()
        );
        reviews.MapPost("/", Close);
    }

    private static async Task<IResult> Score(HttpContext http, Database database, AgencySync sync)
    {
        await ReadinessEndpoints.Run(database, sync, http.RequestAborted);
        return ConsolePage.GoTo(http, http.Request.Path + http.Request.QueryString);
    }

    private static async Task<ReviewInboxPage> Inbox(
        HttpContext http,
        Session db,
        Caller caller,
        string? show,
        string? cursor
    )
    {
        var showsAll = show == "all" || caller.May(Policies.Command);
        return new(
            http,
            showsAll,
            await db.ListReviews(new(ReviewStatus.Open, Member: showsAll ? null : caller.Email), Paging.Of(100, cursor))
        );
    }

    private static async Task<IResult> Close(HttpContext http, Session db, Caller caller)
    {
        var form = await http.ReadForm();
        try
        {
            await ReviewEndpoints.Close(
                db,
                caller,
                form.Text("item") ?? "",
                Body<Closing>.Of(new { outcome = form.Text("do"), note = form.Text("note") })
            );
            return ConsolePage.GoTo(http, "/console/reviews?done=reviewed");
        }
        catch (ProblemException refused)
        {
            return (await Inbox(http, db, caller, null, null)).Refusing(refused.Problem, form);
        }
    }
}
