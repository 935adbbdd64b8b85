using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Handovers;

/// <summary>Handing over command. Mailing the briefing is for Messages.</summary>
internal static class HandoversModule
{
    public static void AddHandovers(this IServiceCollection services)
    {
        services.AddScoped<HandoverStore>();
        services.AddScoped<BriefingWriter>();
        services.AddScoped<HandoverService>();
    }

    public static void MapHandovers(this ServerRoutes routes) =>
        HandoverEndpoints.Map(new IncidentRoutes(routes.Api, tag: "Lifecycle"));
}
