using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Whether a link was still there when it was last tried.</summary>
internal sealed record LinkCheck
{
    /// <summary>A hash of the address, which may be too long for a key.</summary>
    public required string Id { get; init; }

    public required string Url { get; init; }

    public required DateTimeOffset CheckedAt { get; init; }

    public string? Fault { get; init; }
}

/// <summary>The SQL for the checks of cards' links.</summary>
internal sealed class LinkCheckStore(Session db)
{
    public async Task<Dictionary<string, DeadLink>> ListDeadByUrl()
    {
        var links = await db.All<LinkCheck>("SELECT * FROM link_checks WHERE fault IS NOT NULL");
        return links.ToDictionary(link => link.Url, link => new DeadLink(link.Url, link.Fault!, link.CheckedAt));
    }

    public Task<List<string>> ListUrlsCheckedAfter(DateTimeOffset since) =>
        db.All<string>("SELECT url FROM link_checks WHERE checked_at > @since", new { since });

    public Task SaveAll(IEnumerable<LinkCheck> links) => db.UpsertAll("link_checks", links);
}
