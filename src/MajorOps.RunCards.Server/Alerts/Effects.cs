using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Alerts;

/// <summary>Hands each part of what payloads say to whatever deals with it.</summary>
internal sealed class Effects(Session db, Source source, Lifecycle lifecycle)
{
    /// <summary>Returns the payloads again, with anything worth knowing added to their logs.</summary>
    public async Task<List<(StoredPayload Payload, News News)>> Of(List<(StoredPayload Payload, News News)> read)
    {
        var correlator = new Correlator(db, AlertRules.Of(source), lifecycle);
        await correlator.Load(read.SelectMany(it => it.News.Alerts));
        var done = new List<(StoredPayload, News)>();
        foreach (var (payload, news) in read)
        {
            db.IsQuiet = payload.Mode == SourceMode.Muted;
            await correlator.Take(news, payload.ReceivedAt);
            var notes = new List<string?>();
            foreach (var incident in news.Incidents ?? [])
                notes.Add(await new Mirror(db, source, lifecycle).Follow(incident));
            notes.Add(
                news.Change is { } change ? await db.LogChange(source.Name, change)
                : news.Page is { } page ? await db.FollowPage(source.Name, page)
                : null
            );
            done.Add((payload, news with { Log = [.. news.Log, .. notes.OfType<string>()] }));
        }
        await correlator.Save();
        return done;
    }
}
