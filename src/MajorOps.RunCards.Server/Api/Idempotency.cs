using System.Security.Cryptography;
using System.Text;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Api;

/// <summary>What to keep for a repeat, in place of an answer that holds a secret.</summary>
internal sealed record AnswerForRepeats(object Value);

/// <summary>A POST's <c>Idempotency-Key</c>. The answer is kept in the change's own transaction, so a crash cannot part the two.</summary>
internal sealed class Idempotency(HttpContext http, string keyHash, string bodyHash)
{
    public const string Header = "Idempotency-Key";

    private static readonly TimeSpan Kept = TimeSpan.FromDays(7);

    public static Idempotency? Of(HttpContext http, byte[] body) =>
        HttpMethods.IsPost(http.Request.Method)
        && (http.Request.Path.StartsWithSegments("/api") || http.Request.Path.StartsWithSegments("/console/incidents"))
        && http.Request.Headers[Header].ToString() is { Length: > 0 } key
            ? new(
                http,
                Hash(
                    Encoding.UTF8.GetBytes(
                        $"{http.Features.Get<Caller>()?.Email}\n{http.Request.Path.Value!.TrimEnd('/')}\n{key}"
                    )
                ),
                Hash(body)
            )
            : null;

    /// <summary>Writes the first answer again, if there was one.</summary>
    public async Task<bool> Replay(Session db)
    {
        if (
            await db.One<Answered>(
                "SELECT * FROM idempotent_answers WHERE key_hash = @keyHash AND created_at > @oldest",
                new { keyHash, oldest = db.Now - Kept }
            )
            is not { } first
        )
            return false;
        if (first.BodyHash != bodyHash)
            throw ProblemException.Invalid(
                "",
                $"This {Header} was used with a different body. Use a new key for a new request."
            );

        http.Response.StatusCode = first.Status;
        http.Response.Headers.Location = first.Location;
        http.Response.Headers["Idempotent-Replayed"] = "true";
        http.Response.ContentType = first.Answer.Length > 0 ? "application/json; charset=utf-8" : null;
        await http.Response.Body.WriteAsync(Encoding.UTF8.GetBytes(first.Answer));
        return true;
    }

    public async Task Remember(Session db, byte[] answer)
    {
        await db.Run("DELETE FROM idempotent_answers WHERE created_at <= @oldest", new { oldest = db.Now - Kept });
        await db.Run(
            "INSERT INTO idempotent_answers (key_hash, body_hash, status, location, answer, created_at) VALUES (@keyHash, @bodyHash, @StatusCode, @location, @answer, @Now)",
            new
            {
                keyHash,
                bodyHash,
                http.Response.StatusCode,
                location = (string?)http.Response.Headers.Location,
                answer = http.Features.Get<AnswerForRepeats>() is { } safe
                    ? ColumnTypes.ToJson(safe.Value)
                    : Encoding.UTF8.GetString(answer),
                db.Now,
            }
        );
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private sealed record Answered
    {
        public required string BodyHash { get; init; }

        public required int Status { get; init; }

        public string? Location { get; init; }

        public required string Answer { get; init; }
    }
}
