using System.Text;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>What to keep for a repeat, in place of an answer that holds a secret. Set it as a request feature.</summary>
internal sealed record IdempotentAnswer(object Value);

/// <summary>
/// Gives a repeated POST its first answer. That is kept in the change's own transaction, so a crash cannot part the two.
/// </summary>
internal sealed class Idempotency(IdempotencyStore store, ITransaction transaction)
{
    private static readonly TimeSpan Retention = TimeSpan.FromDays(7);

    /// <summary>Writes the first answer again, if there was one.</summary>
    public async Task<bool> TryReplay(HttpContext http, IdempotencyKey key)
    {
        var first = await store.Find(key.KeyHash, createdAfter: transaction.Now - Retention);
        if (first is null)
            return false;

        if (first.BodyHash != key.BodyHash)
        {
            throw ProblemException.Invalid(
                "",
                $"This {IdempotencyKey.Header} was used with a different body. Use a new key for a new request."
            );
        }

        var response = http.Response;
        response.StatusCode = first.Status;
        response.Headers.Location = first.Location;
        response.Headers["Idempotent-Replayed"] = "true";
        response.ContentType = first.Answer.Length > 0 ? "application/json; charset=utf-8" : null;
        await response.Body.WriteAsync(Encoding.UTF8.GetBytes(first.Answer));
        return true;
    }

    public async Task Remember(HttpContext http, IdempotencyKey key, byte[] answer)
    {
        var withoutSecret = http.Features.Get<IdempotentAnswer>();
        var stored = new StoredAnswer
        {
            KeyHash = key.KeyHash,
            BodyHash = key.BodyHash,
            Status = http.Response.StatusCode,
            Location = http.Response.Headers.Location,
            Answer = withoutSecret is null ? Encoding.UTF8.GetString(answer) : StoredJson.Write(withoutSecret.Value),
            CreatedAt = transaction.Now,
        };
        await store.DeleteUpTo(transaction.Now - Retention);
        await store.Add(stored);
    }
}
