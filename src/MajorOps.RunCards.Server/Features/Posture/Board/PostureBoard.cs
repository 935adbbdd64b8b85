using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>How all incidents stand, as leaders are told it.</summary>
internal sealed class PostureBoard(PostureBoardStore store, EventLog events, ITransaction transaction)
    : IIncidentAnnouncer
{
    private static readonly TimeSpan OverdueAfter = TimeSpan.FromMinutes(15);

    /// <summary>Every unresolved incident, harshest first.</summary>
    public async Task<List<PostureItem>> ListCurrent()
    {
        var items = await store.ListUnresolved();
        return items
            .Select(MarkIfOverdue)
            .OrderByDescending(item => ExposureLine.Parse(item.Line).Harshness)
            .ThenByDescending(item => item.Severity)
            .ToList();
    }

    public Task<List<PostureItem>> ListResolvedInLastHour() => store.ListResolvedSince(transaction.Now.AddHours(-1));

    /// <summary>One line for each unresolved incident, and then for each that was resolved in the last hour.</summary>
    public async Task<string> FormatFeed()
    {
        var current = await ListCurrent();
        var resolved = await ListResolvedInLastHour();
        return string.Concat(current.Concat(resolved).Select(item => item.FeedLine() + "\n"));
    }

    /// <summary>The event holds the incident's posture as it stands, which is what streams replay.</summary>
    public async Task Announce(string eventType, string incidentId, string actor)
    {
        var item = await store.Find(incidentId);
        await events.Record(eventType, incidentId, actor, MarkIfOverdue(item!), Visibility.Public);
    }

    private PostureItem MarkIfOverdue(PostureItem item)
    {
        var silence = transaction.Now - (item.PublishedAt ?? item.DetectedAt);
        return item with { Overdue = item.ResolvedAt is null && silence > OverdueAfter };
    }
}
