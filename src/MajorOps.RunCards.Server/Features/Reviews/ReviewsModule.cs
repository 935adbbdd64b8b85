using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>The prompts to check each card that an incident used.</summary>
internal static class ReviewsModule
{
    public static void AddReviews(this IServiceCollection services)
    {
        services.AddScoped<ReviewStore>();
        services.AddScoped<ReviewDeadlines>();
        services.AddScoped<ReviewChanges>();
        services.AddScoped<LookupCheck>();
        services.AddScoped<ReviewCloser>();
        services.AddScoped<CommitReviewCloser>();
        services.AddScoped<ReviewService>();

        services.AddScoped<ICardReviews, CardReviews>();
        services.AddScoped<IAgenciesSyncedHandler, CommitReviewCloser>();
        services.AddScoped<IIncidentChangedHandler, ReviewOpener>();
        services.AddScoped<ICardLinkedHandler, ReviewOpener>();

        services.AddStoredGauge("reviews_open", "Reviews that are not closed.", ReviewStore.OpenCountSql);
    }

    public static void MapReviews(this ServerRoutes routes)
    {
        ReviewEndpoints.Map(routes.Api);
        ReviewConsole.Map(routes.Pages);
    }
}
