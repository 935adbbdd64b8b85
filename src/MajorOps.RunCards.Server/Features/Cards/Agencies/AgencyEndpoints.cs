using System.ComponentModel;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The API of Tier 1 cards.</summary>
internal static class AgencyEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var agencies = api.MapGroup("/agencies").WithTags("Agencies").RequireAuthorization(Policies.ReadCards);

        agencies.MapGet("/", List).Named("listAgencies", "List the Tier 1 cards");
        agencies.MapGet("/{slug}", Get).Named("getAgency", "One Tier 1 card, even after its file was removed");
        agencies
            .MapGet("/{slug}/versions", ListVersions)
            .Named("listAgencyVersions", "The commits that changed it, newest first");
        agencies
            .MapPost("/{slug}/confirm", Confirm)
            .RequireAuthorization(Policies.Command)
            .Named("confirmAgency", "Say that the card was checked and is still right");
        agencies
            .MapPost("/sync", Sync)
            .RequireAuthorization(Policies.Command)
            .WithMetadata(TransactionMode.ReadOnly)
            .Named("syncAgencies", "Fast-forward the checkout and read it now");
    }

    private static async Task<Listing<AgencyResource>> List(
        AgencyService agencies,
        [AsParameters] PageRequest page,
        [Description("List the removed ones instead.")] bool removed = false
    )
    {
        var rows = await agencies.List(page, removed);
        return rows.Select(agencies.ToResource);
    }

    private static async Task<AgencyResource> Get(AgencyService agencies, string slug)
    {
        var agency = await agencies.Get(slug);
        return agencies.ToResource(agency);
    }

    private static Task<Listing<AgencyVersion>> ListVersions(
        AgencyService agencies,
        string slug,
        [AsParameters] PageRequest page
    ) => agencies.ListVersions(slug, page);

    private static async Task<AgencyResource> Confirm(AgencyService agencies, Caller caller, string slug)
    {
        var agency = await agencies.Confirm(slug, caller);
        return agencies.ToResource(agency);
    }

    private static Task<SyncResult> Sync(
        AgencySync sync,
        CancellationToken cancellation,
        [Description("Take the checkout even if it is behind or empty.")] bool force = false
    ) => sync.Run(pull: true, force, cancellation);
}
