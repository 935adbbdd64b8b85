using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>What a card's Declare button says. A severity is given only when a trigger has raised the level.</summary>
internal sealed record DeclareRequest(
    string? Agency,
    string? System,
    string? RunCardId,
    string? Title,
    string? Severity
)
{
    public static DeclareRequest From(Func<string, string?> read) =>
        new(read("agency"), read("system"), read("runCardId"), read("title"), read("severity"));
}

/// <summary>Reads what the page that declares from a card shows.</summary>
internal sealed class DeclarePageLoader(DeclareService service, LinkOfferService offers, RepositoryFiles files)
{
    public async Task<DeclarePage> Load(PageContext context, DeclareRequest request)
    {
        // The site may be days old, so a system that has gone since must not stand in the way.
        var card = await service.GetCard(
            new NewLink(request.RunCardId is null ? request.Agency : null, RunCardId: request.RunCardId)
        );
        if (card.TeamCard is null)
            card = card with { System = card.Agency.Card.SystemNamed(request.System) };

        var incidents = await offers.ListIncidentsUsing(card.TeamCard?.Card.Id ?? card.Agency.Slug);
        return new DeclarePage(context, request, card, incidents, files.Lifecycle);
    }
}
