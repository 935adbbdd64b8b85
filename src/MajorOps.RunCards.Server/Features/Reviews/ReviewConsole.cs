namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>The console's inbox of open reviews.</summary>
internal static class ReviewConsole
{
    private const int ReviewsPerPage = 100;

    public static void Map(RouteGroupBuilder pages)
    {
        var reviews = pages.MapGroup("/console/reviews").RequireAuthorization(Policies.ReadCards);

        reviews.MapGet("/", Show);
        reviews.MapPost("/", Close);
    }

    private static async Task<IResult> Show(
        [AsParameters] PageContext context,
        ReviewService reviews,
        string? show,
        string? cursor
    )
    {
        var inbox = await LoadInbox(context, reviews, show, cursor);
        return inbox.ToResult();
    }

    private static async Task<IResult> Close([AsParameters] PageContext context, ReviewService reviews, Caller caller)
    {
        var form = await context.Http.ReadForm();
        try
        {
            var body = Body<Closing>.From(new { outcome = form.Text("do"), note = form.Text("note") });
            await reviews.Close(form.Text("item") ?? "", body, caller);
            return context.Http.SeeOther("/console/reviews?done=reviewed");
        }
        catch (ProblemException refusal)
        {
            var inbox = await LoadInbox(context, reviews, show: null, cursor: null);
            return inbox.ToRefusal(refusal.Problem, form);
        }
    }

    private static async Task<ReviewInboxPage> LoadInbox(
        PageContext context,
        ReviewService reviews,
        string? show,
        string? cursor
    )
    {
        var caller = context.Caller!;
        var showsAll = show == "all" || caller.May(Policies.Command);
        var filter = new ReviewFilter(ReviewStatus.Open, Member: showsAll ? null : caller.Email);
        var found = await reviews.List(filter, PageRequest.From(cursor, ReviewsPerPage));
        return new ReviewInboxPage(context, showsAll, found);
    }
}
