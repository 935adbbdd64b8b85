using System.Collections.Concurrent;

namespace MajorOps.RunCards.Server.Storage;

/// <summary>What has been read since one event. Every change that its answers depend on records an event, which ends it.</summary>
internal sealed class Moment(Database database, long newestEvent)
{
    public const int MostOfAKind = 2_000;

    // Callers choose some keys. Each kind has its own room, so that a flood of one costs the others nothing.
    private readonly ConcurrentDictionary<string, ConcurrentDictionary<object, object>> _kinds = [];

    public long NewestEvent => newestEvent;

    public DateTimeOffset Since { get; } = database.Clock.GetUtcNow();

    /// <summary>The one that the caller was identified in.</summary>
    public static async ValueTask<Moment?> BindAsync(HttpContext http) =>
        http.Features.Get<Moment>() ?? await http.RequestServices.GetRequiredService<Recall>().Now();

    /// <summary>All who ask for one kind and key share one read. A failure is not kept, and a full kind starts afresh.</summary>
    public Task<T> Read<T>(string kind, object key, Func<Session, Task<T>> read, int mostKept = MostOfAKind)
    {
        var answers = _kinds.GetOrAdd(kind, _ => []);
        if (answers.TryGetValue(key, out var known))
            return ((Lazy<Task<T>>)known).Value;
        if (answers.Count >= mostKept)
            answers.Clear();
        return ((Lazy<Task<T>>)answers.GetOrAdd(key, new Lazy<Task<T>>(() => Task.Run(Load)))).Value;

        async Task<T> Load()
        {
            try
            {
                return await database.Read(read);
            }
            catch
            {
                answers.TryRemove(key, out _);
                throw;
            }
        }
    }
}

/// <summary>Gives the present <see cref="Moment"/>. It asks the database each time, so a write by any process shows at once.</summary>
internal sealed partial class Recall(Database database, ILogger<Recall> log)
{
    private static readonly TimeSpan LongestKept = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private volatile Moment? _moment;
    private volatile bool _isAway;

    /// <summary>While the database is known to be away, only a caller that <paramref name="waits"/> gives it long to answer.</summary>
    public async ValueTask<Moment> Now(bool waits = false)
    {
        try
        {
            var newest =
                _isAway && !waits
                    ? await database.Dialect.NewestEvent().AsTask().WaitAsync(Patience / 2)
                    : await database.Dialect.NewestEvent();
            if (_isAway && Interlocked.Exchange(ref _isAway, false))
                Back();
            return
                _moment is { } known
                && known.NewestEvent == newest
                && (database.Clock.GetUtcNow() - known.Since).Duration() < LongestKept
                ? known
                : _moment = new(database, newest);
        }
        catch (TimeoutException)
        {
            throw new DatabaseAwayException();
        }
        catch (Exception e) when (e.IsOutage())
        {
            _moment = null;
            if (!Interlocked.Exchange(ref _isAway, true))
                Away(e.Message);
            throw;
        }
    }

    /// <summary>For what a page can do without: the other answer, if the database is away or slow.</summary>
    public async Task<T> Or<T>(Func<Task<T>> read, Func<T> otherwise)
    {
        try
        {
            return _isAway ? otherwise() : await read().WaitAsync(Patience);
        }
        catch (Exception e) when (e is TimeoutException || e.IsOutage())
        {
            return otherwise();
        }
    }

    [LoggerMessage(
        Level = LogLevel.Error,
        Message = "The database is away. Cards can still be read, and all else waits. {Detail}"
    )]
    private partial void Away(string detail);

    [LoggerMessage(Level = LogLevel.Information, Message = "The database is back.")]
    private partial void Back();
}
