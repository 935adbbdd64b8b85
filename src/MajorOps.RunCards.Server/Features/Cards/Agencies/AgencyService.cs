using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Reads and confirms Tier 1 cards. Their content changes only in git.</summary>
internal sealed class AgencyService(
    AgencyStore agencies,
    RepositoryFiles files,
    EventLog events,
    ITransaction transaction
)
{
    public async Task<AgencyRow> Get(string slugOrId)
    {
        var agency = await agencies.Find(slugOrId);
        return agency ?? throw ProblemException.NotFound("agency", slugOrId);
    }

    public Task<Listing<AgencyRow>> List(PageRequest page, bool removed) => agencies.List(page, removed);

    public async Task<Listing<AgencyVersion>> ListVersions(string slugOrId, PageRequest page)
    {
        var agency = await Get(slugOrId);
        var history = agency.ReadCard().History;
        var below = page.BelowNumber();
        var versions = AgencyVersion.ListFrom(history).Where(version => version.Version < below).ToList();
        return page.ToListing(versions, version => version.Version);
    }

    /// <summary>The message for a name that is no agency's, with a suggestion if one is close.</summary>
    public async Task<string> ExplainUnknown(string name)
    {
        var slugs = await agencies.ListSlugs();
        return $"There is no agency {Prose.Quote(name)}.{Suggestion.DidYouMean(name, slugs)}";
    }

    public async Task<AgencyRow> Confirm(string slugOrId, Caller caller)
    {
        var agency = await Get(slugOrId);
        var confirmed = agency with { ConfirmedAt = transaction.Now, IsStale = false };
        await agencies.Save(confirmed);
        await events.Record("agency.confirmed", confirmed.Id, caller.Email);
        return confirmed;
    }

    public AgencyResource ToResource(AgencyRow agency) =>
        AgencyResource.From(agency, files.Settings.StaleAfterDays, transaction.Now);
}
