using System.Text;
using System.Threading.Channels;
using System.Threading.RateLimiting;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Alerts;

internal sealed record Receipt(string Id);

/// <summary>Takes payloads in. Each is on disk before its 202, and those that come together share one commit.</summary>
internal sealed class Intake(Database database, AgencySync sync, ServerSettings settings) : BackgroundService
{
    private const int MostInOneCommit = 256;

    // A header or parameter with one of these in its name is not kept.
    private static readonly string[] Credentials =
    [
        "auth",
        "cookie",
        "token",
        "secret",
        "signature",
        "password",
        "jwt",
        "apikey",
        "api-key",
        "api_key",
    ];

    private readonly Channel<(StoredPayload Payload, TaskCompletionSource<string> Stored)> _queue =
        Channel.CreateBounded<(StoredPayload, TaskCompletionSource<string>)>(4 * MostInOneCommit);
    private readonly PartitionedRateLimiter<string> _refusals = PartitionedRateLimiter.Create<string, string>(address =>
        RateLimitPartition.GetFixedWindowLimiter(address, _ =>
            new()
            {
                PermitLimit = settings.RateLimit.PerMinute is 0 ? int.MaxValue : settings.RateLimit.PerMinute,
                Window = TimeSpan.FromMinutes(1),
            }
        )
    );

    public async Task<IResult> Receive(HttpContext http, string name)
    {
        var (request, body, source) = (http.Request, await RequestBody.Load(http), sync.Integrations.SourceNamed(name));
        if (source is null || !source.Admits(TokensOf(request), request.Headers[source.SignatureHeader], body))
            return Refuse(http, name, source);

        var stored = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        var payload = new StoredPayload
        {
            Id = "",
            Number = 0,
            Source = source.Name,
            ReceivedAt = DateTimeOffset.FromUnixTimeMilliseconds(database.Clock.GetUtcNow().ToUnixTimeMilliseconds()),
            Mode = source.Mode,
            Headers = Kept(source, request.Headers),
            Query = Kept(source, request.Query),
            Body = source.WithoutCredentials(Payload.Decode(body, request.ContentType)),
        };
        await _queue.Writer.WriteAsync((payload, stored), http.RequestAborted);
        return Results.Accepted(value: new Receipt(await stored.Task.WaitAsync(http.RequestAborted)));
    }

    public override void Dispose()
    {
        _refusals.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var stop = stoppingToken.Register(() => _queue.Writer.TryComplete());
        while (await _queue.Reader.WaitToReadAsync(CancellationToken.None))
        {
            var group = new List<(StoredPayload Payload, TaskCompletionSource<string> Stored)>();
            try
            {
                // Taken only once it is our turn to write, so that all who came while we waited share the commit.
                var stored = await database.Write(db => db.AddPayloads(Take(group)), CancellationToken.None);
                foreach (var (waiting, payload) in group.Zip(stored))
                    waiting.Stored.SetResult(payload.Id);
            }
            catch (Exception e)
            {
                _ = Take(group).Count();
                group.ForEach(waiting => waiting.Stored.SetException(e));
            }
        }
    }

    private static IEnumerable<string?> TokensOf(HttpRequest request)
    {
        yield return request.Query["token"];
        if (
            request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries)
            is not [var scheme, var given]
        )
            yield break;
        if (scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase))
            yield return given;
        else if (
            scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) && System.Buffers.Text.Base64.IsValid(given)
        )
            yield return Encoding.UTF8.GetString(Convert.FromBase64String(given)).Split(':', 2).ElementAtOrDefault(1);
    }

    private static Pairs Kept(
        Source source,
        IEnumerable<KeyValuePair<string, Microsoft.Extensions.Primitives.StringValues>> pairs
    ) =>
        Pairs.Of(
            from pair in pairs
            where
                !Array.Exists(Credentials, word => pair.Key.Contains(word, StringComparison.OrdinalIgnoreCase))
                && !pair.Key.Equals(source.SignatureHeader, StringComparison.OrdinalIgnoreCase)
            select KeyValuePair.Create(
                source.WithoutCredentials(pair.Key),
                source.WithoutCredentials(pair.Value.ToString())
            )
        );

    private IEnumerable<StoredPayload> Take(List<(StoredPayload Payload, TaskCompletionSource<string> Stored)> group)
    {
        while (group.Count < MostInOneCommit && _queue.Reader.TryRead(out var next))
        {
            group.Add(next);
            yield return next.Payload;
        }
    }

    private IResult Refuse(HttpContext http, string name, Source? source)
    {
        using var lease = _refusals.AttemptAcquire(http.Connection.RemoteIpAddress?.ToString() ?? "");
        var problem =
            !lease.IsAcquired
                ? new Problem(StatusCodes.Status429TooManyRequests, "Too many refused payloads. Try again in a minute.")
            : source is null ? ProblemException.NotFound("source", name).Problem
            : source.Problem is not null
                ? new(
                    StatusCodes.Status503ServiceUnavailable,
                    "This source is not set up. The server's log says what it lacks."
                )
            : new(StatusCodes.Status401Unauthorized, "The token or signature is missing or wrong.");

        // SNS and Google send their Basic credentials only when they are asked for them.
        http.Response.Headers.WWWAuthenticate =
            problem.Status == StatusCodes.Status401Unauthorized ? "Basic realm=\"runcards\"" : null;
        http.Response.Headers.RetryAfter = lease.IsAcquired ? null : "60";
        return Results.Json(problem, JsonFormat.Compact, Problem.ContentType, problem.Status);
    }
}
