using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Agencies from git, Tier 2 and 3 cards, the live catalog, and lookup.</summary>
internal static class CardsModule
{
    public static void AddCards(this IServiceCollection services)
    {
        ColumnTypes.StoreAsJson<CardContent>();
        services.AddSettings<CardsSettings>();

        services.AddScoped<AgencyStore>();
        services.AddScoped<AgencyService>();

        services.AddScoped<SyncedCommitStore>();
        services.AddScoped<AgencyImporter>();
        services.AddSingleton<AgencySync>();
        services.AddHostedService<CheckoutWatcher>();

        services.AddScoped<CardStore>();
        services.AddScoped<CardVersionStore>();
        services.AddScoped<CardReader>();
        services.AddScoped<CardHistory>();
        services.AddScoped<CardResolver>();
        services.AddScoped<CardValidator>();
        services.AddScoped<CardService>();

        services.AddSingleton<SiteSnapshotCache>();
        services.AddSingleton<RecentQuestions>();
        services.AddSingleton<ICurrentSite>(provider => provider.GetRequiredService<SiteSnapshotCache>());
        services.AddScoped<LiveCatalog>();
        services.AddScoped<CardPlacer>();

        services.AddScoped<EditorPageBuilder>();
        services.AddScoped<EditorFormHandler>();
    }

    public static void MapCards(this ServerRoutes routes)
    {
        AgencyEndpoints.Map(routes.Api);
        CardEndpoints.Map(routes.Api);
        LookupEndpoints.Map(routes.Api);
        CardConsole.Map(routes.Pages);
        EditorConsole.Map(routes.Pages);
    }
}
