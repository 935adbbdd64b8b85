namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes under <c>/incidents/{id}</c> with one tag, in groups by who may use them.</summary>
internal sealed class IncidentRoutes
{
    public IncidentRoutes(RouteGroupBuilder api, string tag)
    {
        Everyone = api.MapGroup("/incidents/{id}").WithTags(tag).RequireAuthorization(Policies.SignedIn);
        Responders = Everyone.MapGroup("").RequireAuthorization(Policies.ReadCards);
        Mims = Everyone.MapGroup("").RequireAuthorization(Policies.Command);
    }

    /// <summary>Anyone who is signed in, stakeholders and executives too.</summary>
    public RouteGroupBuilder Everyone { get; }

    /// <summary>Responders, MIMs and admins.</summary>
    public RouteGroupBuilder Responders { get; }

    /// <summary>MIMs and admins.</summary>
    public RouteGroupBuilder Mims { get; }
}
