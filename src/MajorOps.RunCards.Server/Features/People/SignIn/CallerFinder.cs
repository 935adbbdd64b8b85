using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Features.People;

/// <summary>Looks callers up through the read cache. A revocation is an event, so it holds at once.</summary>
internal sealed class CallerFinder(
    TransactionRunner<SignInService> signIn,
    ReadCache cache,
    KnownCallers known,
    IOptions<AccessSettings> access,
    TimeProvider clock
)
{
    private const string CacheKind = "caller";

    public async Task<Caller?> FindByToken(HttpContext http, string secret, TokenKind kind)
    {
        var key = new TokenKey(SecretHash.For(secret), kind);
        var caller = await Find(http, key, service => service.FindCaller(secret, kind), () => known.FindCaller(key));

        // Expiring is no event, so the cache does not notice it.
        var hasExpired = caller?.Token!.ExpiresAt <= clock.GetUtcNow();
        return hasExpired ? null : caller;
    }

    public async Task<Caller> GetByVerifiedEmail(HttpContext http, string email)
    {
        var user = await Find(http, email, service => service.FindUser(email), () => known.FindUser(email));
        if (user is null && access.Value.DefaultRole is { } role)
            user = await signIn.Write(service => service.FindOrCreateUser(email, role));

        if (user is not { IsActive: true })
            throw ProblemException.Forbidden($"{email} has no account here. Ask an admin to add one.");

        return user.ToCaller();
    }

    private async Task<T> Find<T>(HttpContext http, object key, Func<SignInService, Task<T>> read, Func<T> fallback)
    {
        var worksWithoutDatabase = http.GetEndpoint()?.Metadata.GetMetadata<WorksWithoutDatabase>() is not null;
        if (worksWithoutDatabase)
            return await cache.OrFallback(() => ReadCached(key, read), fallback);

        // The endpoint's own cached reads use the same generation.
        var generation = await cache.Current();
        http.Features.Set(generation);
        return await generation.GetOrLoad(CacheKind, key, () => signIn.Read(read));
    }

    private async Task<T> ReadCached<T>(object key, Func<SignInService, Task<T>> read)
    {
        var generation = await cache.Current();
        return await generation.GetOrLoad(CacheKind, key, () => signIn.Read(read));
    }
}
