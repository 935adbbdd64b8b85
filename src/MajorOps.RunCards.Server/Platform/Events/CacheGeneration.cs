using System.Collections.Concurrent;

namespace MajorOps.RunCards.Server.Platform.Events;

/// <summary>
/// What has been read since one event. Every change that its answers depend on records an event, which ends it.
/// </summary>
internal sealed class CacheGeneration(long newestEvent, DateTimeOffset createdAt)
{
    public const int DefaultMaxEntries = 2_000;

    // Callers choose some keys. Each kind has its own room, so that a flood of one costs the others nothing.
    private readonly ConcurrentDictionary<string, ConcurrentDictionary<object, object>> _entriesByKind = [];

    public long NewestEvent => newestEvent;

    public DateTimeOffset CreatedAt => createdAt;

    /// <summary>
    /// All who ask for one kind and key share one load. A failure is not kept, and a full kind starts afresh.
    /// </summary>
    public Task<T> GetOrLoad<T>(string kind, object key, Func<Task<T>> load, int maxEntries = DefaultMaxEntries)
    {
        var entries = _entriesByKind.GetOrAdd(kind, _ => []);
        if (!entries.TryGetValue(key, out var entry))
        {
            if (entries.Count >= maxEntries)
                entries.Clear();
            entry = entries.GetOrAdd(key, CreateEntry(entries, key, load));
        }

        return ((Lazy<Task<T>>)entry).Value;
    }

    private static Lazy<Task<T>> CreateEntry<T>(
        ConcurrentDictionary<object, object> entries,
        object key,
        Func<Task<T>> load
    )
    {
        return new Lazy<Task<T>>(() => Task.Run(LoadOrForget));

        async Task<T> LoadOrForget()
        {
            try
            {
                return await load();
            }
            catch
            {
                entries.TryRemove(key, out _);
                throw;
            }
        }
    }
}
