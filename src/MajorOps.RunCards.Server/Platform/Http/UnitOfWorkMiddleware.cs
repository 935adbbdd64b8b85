using MajorOps.RunCards.Site;
using Microsoft.Net.Http.Headers;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>
/// Runs a request in one transaction, and holds its answer back until that is committed: a 2xx means on disk.
/// The body is read first, so that a slow client never holds the database.
/// </summary>
internal sealed class UnitOfWorkMiddleware(RequestDelegate next)
{
    public static bool AppliesTo(HttpContext http) => TransactionMode.For(http) != TransactionMode.None;

    public async Task InvokeAsync(HttpContext http, Session session, Idempotency idempotency)
    {
        var response = http.Response;
        var isGet = HttpMethods.IsGet(http.Request.Method);
        var body = isGet ? [] : await RequestBody.Load(http);

        var network = response.Body;
        using var answer = new MemoryStream();
        response.Body = answer;
        try
        {
            await RunInTransaction(http, session, idempotency, body, answer);
        }
        finally
        {
            response.Body = network;

            // Now, and not when the request ends, because the client may be slow to take the answer.
            await session.DisposeAsync();
        }

        await Send(http, answer.GetBuffer().AsMemory(0, (int)answer.Length));
    }

    private static async Task Send(HttpContext http, ReadOnlyMemory<byte> answer)
    {
        var response = http.Response;
        if (response.Headers.CacheControl.Count == 0)
            response.Headers.CacheControl = "private, no-cache";

        var isCacheable = HttpMethods.IsGet(http.Request.Method) && response.StatusCode == StatusCodes.Status200OK;
        if (isCacheable && response.Headers.ETag.Count == 0)
            response.Headers.ETag = $"\"{Theme.Hash(answer.Span)}\"";

        if (isCacheable && ClientHasAnswer(http))
        {
            response.StatusCode = StatusCodes.Status304NotModified;
        }
        else if (answer.Length > 0)
        {
            response.ContentLength = answer.Length;
            await response.Body.WriteAsync(answer, http.RequestAborted);
        }
    }

    private static bool ClientHasAnswer(HttpContext http)
    {
        if (http.Request.Headers.IfNoneMatch.Count == 0)
            return false;

        var current = http.Response.GetTypedHeaders().ETag;
        var held = http.Request.GetTypedHeaders().IfNoneMatch;
        return held.Any(tag =>
            tag.Equals(EntityTagHeaderValue.Any) || tag.Compare(current, useStrongComparison: false)
        );
    }

    private async Task RunInTransaction(
        HttpContext http,
        Session session,
        Idempotency idempotency,
        byte[] body,
        MemoryStream answer
    )
    {
        var writes = !HttpMethods.IsGet(http.Request.Method) && !TransactionMode.For(http).IsReadOnly;
        session.Open(writes, http.RequestAborted);

        var key = writes ? IdempotencyKey.From(http, body) : null;
        if (key is not null && await idempotency.TryReplay(http, key))
            return;

        await next(http);
        await http.Response.BodyWriter.FlushAsync();
        if (http.Response.StatusCode >= StatusCodes.Status400BadRequest)
            return;

        if (key is not null)
            await idempotency.Remember(http, key, answer.ToArray());
        await session.Commit();
    }
}
