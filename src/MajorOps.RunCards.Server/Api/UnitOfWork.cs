using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Site;
using Microsoft.Net.Http.Headers;

namespace MajorOps.RunCards.Server.Api;

/// <summary>How an endpoint uses the request's <see cref="Session"/>. Without this it has none.</summary>
internal sealed class Transaction
{
    /// <summary>A GET reads, and any other method writes.</summary>
    public static Transaction ByMethod { get; } = new();

    /// <summary>For a POST that changes nothing through its session, and so need not wait for writers.</summary>
    public static Transaction ReadOnly { get; } = new() { IsReadOnly = true };

    /// <summary>For a stream, which sends as it goes and opens its own sessions.</summary>
    public static Transaction None { get; } = new() { IsReadOnly = true };

    public bool IsReadOnly { get; private init; }
}

/// <summary>
/// Runs a request in one transaction, and holds its answer back until that is committed: a 2xx means on disk.
/// The body is read first, so that a slow client never holds the database.
/// </summary>
internal sealed class UnitOfWork(RequestDelegate next, Database database)
{
    public async Task InvokeAsync(HttpContext http)
    {
        if (
            http.GetEndpoint()?.Metadata.GetMetadata<Transaction>() is not { } transaction
            || transaction == Transaction.None
        )
        {
            await next(http);
            return;
        }

        var (request, response, network) = (http.Request, http.Response, http.Response.Body);
        var isGet = HttpMethods.IsGet(request.Method);
        var body = isGet ? [] : await RequestBody.Load(http);
        using var answer = new MemoryStream();
        await using (var db = new Session(database, writes: !isGet && !transaction.IsReadOnly, http.RequestAborted))
        {
            http.Features.Set(db);
            response.Body = answer;
            try
            {
                var key = transaction.IsReadOnly ? null : Idempotency.Of(http, body);
                if (key is null || !await key.Replay(db))
                {
                    await next(http);
                    await response.BodyWriter.FlushAsync();
                    if (response.StatusCode < 400 && key is not null)
                        await key.Remember(db, answer.ToArray());
                    if (response.StatusCode < 400)
                        await db.Commit();
                }
            }
            finally
            {
                response.Body = network;
            }
        }

        if (response.Headers.CacheControl.Count == 0)
            response.Headers.CacheControl = "private, no-cache";
        var bytes = answer.GetBuffer().AsMemory(0, (int)answer.Length);
        if (isGet && response.StatusCode == StatusCodes.Status200OK && IsUnchanged(http, bytes.Span))
            response.StatusCode = StatusCodes.Status304NotModified;
        else if (bytes.Length > 0)
            await Send(response, bytes);
    }

    private static ValueTask Send(HttpResponse response, ReadOnlyMemory<byte> answer)
    {
        response.ContentLength = answer.Length;
        return response.Body.WriteAsync(answer, response.HttpContext.RequestAborted);
    }

    private static bool IsUnchanged(HttpContext http, ReadOnlySpan<byte> answer)
    {
        if (http.Response.Headers.ETag.Count == 0)
            http.Response.Headers.ETag = $"\"{Theme.Hash(answer)}\"";
        return http.Request.Headers.IfNoneMatch.Count > 0
            && http.Request.GetTypedHeaders()
                .IfNoneMatch.Any(known =>
                    known.Equals(EntityTagHeaderValue.Any)
                    || known.Compare(http.Response.GetTypedHeaders().ETag, useStrongComparison: false)
                );
    }
}
