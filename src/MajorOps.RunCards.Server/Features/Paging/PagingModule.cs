using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>The teams that an incident paged, and their answers. Sending a page is for Messages.</summary>
internal static class PagingModule
{
    public static IServiceCollection AddPaging(this IServiceCollection services)
    {
        services.AddScoped<PageStore>();
        services.AddScoped<RecipientFinder>();
        services.AddScoped<PageAddresser>();
        services.AddScoped<PageService>();
        services.AddScoped<ArrivalKeyStore>();
        services.AddScoped<ArrivalLinks>();
        services.AddScoped<ArrivalService>();
        services.AddScoped<IParticipantJoinedHandler, ArrivalOnJoining>();
        return services;
    }

    public static void MapPaging(this ServerRoutes routes)
    {
        PageEndpoints.Map(new IncidentRoutes(routes.Api, tag: "Incidents"));
        ArrivalEndpoints.Map(routes.Api);
    }
}
