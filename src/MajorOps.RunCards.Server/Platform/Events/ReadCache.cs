namespace MajorOps.RunCards.Server.Platform.Events;

/// <summary>
/// Gives the present <see cref="CacheGeneration"/>. It asks the database for the newest event each time, so a write by
/// any process shows at once. That also makes it the first to know when the database is away.
/// </summary>
internal sealed partial class ReadCache(Database database, ILogger<ReadCache> log)
{
    private static readonly TimeSpan MaxAge = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan OptionalReadTimeout = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TimeoutWhileAway = TimeSpan.FromSeconds(0.5);

    private volatile CacheGeneration? _generation;
    private volatile bool _isAway;

    /// <summary>The generation that the request's caller was identified in, which saves asking again.</summary>
    public ValueTask<CacheGeneration> For(HttpContext http) =>
        http.Features.Get<CacheGeneration>() is { } known ? ValueTask.FromResult(known) : Current();

    /// <summary>
    /// While the database is known to be away, only a caller that <paramref name="waits"/> gives it long to answer.
    /// </summary>
    public async ValueTask<CacheGeneration> Current(bool waits = false)
    {
        try
        {
            var failsFast = _isAway && !waits;
            var question = database.Dialect.NewestEvent();
            var newestEvent = failsFast ? await question.AsTask().WaitAsync(TimeoutWhileAway) : await question;
            MarkBack();
            return GenerationAt(newestEvent);
        }
        catch (TimeoutException)
        {
            throw new DatabaseUnreachableException();
        }
        catch (Exception failure) when (failure.IsOutage())
        {
            MarkAway(failure);
            throw;
        }
    }

    /// <summary>For what a page can do without: the fallback, if the database is away or slow.</summary>
    public async Task<T> OrFallback<T>(Func<Task<T>> read, Func<T> fallback)
    {
        if (_isAway)
            return fallback();

        try
        {
            return await read().WaitAsync(OptionalReadTimeout);
        }
        catch (Exception failure) when (failure is TimeoutException || failure.IsOutage())
        {
            return fallback();
        }
    }

    private CacheGeneration GenerationAt(long newestEvent)
    {
        var now = database.Clock.GetUtcNow();
        var known = _generation;
        if (known?.NewestEvent == newestEvent && (now - known.CreatedAt).Duration() < MaxAge)
            return known;

        var fresh = new CacheGeneration(newestEvent, now);
        _generation = fresh;
        return fresh;
    }

    private void MarkAway(Exception failure)
    {
        _generation = null;
        var wasAway = Interlocked.Exchange(ref _isAway, true);
        if (!wasAway)
            LogAway(failure.Message);
    }

    private void MarkBack()
    {
        // Every request comes here, so the flag is read before it is exchanged.
        if (_isAway && Interlocked.Exchange(ref _isAway, false))
            LogBack();
    }

    [LoggerMessage(
        Level = LogLevel.Error,
        Message = "The database is away. Cards can still be read, and all else waits. {Detail}"
    )]
    private partial void LogAway(string detail);

    [LoggerMessage(Level = LogLevel.Information, Message = "The database is back.")]
    private partial void LogBack();
}
