namespace MajorOps.RunCards.Server.Features.People;

/// <summary>Trades a token, or the demo's link, for a session cookie.</summary>
internal sealed class BrowserSignIn(TransactionRunner<SignInService> signIn, ReadCache cache)
{
    /// <summary>Null when the secret lets nobody in. Then nothing is written, so guesses never wait for writers.</summary>
    public async Task<Caller?> TrySignIn(HttpContext http, string secret, TokenKind kind)
    {
        // This fails quickly if the database is away.
        await cache.Current();

        var caller = await signIn.Read(service => service.FindCaller(secret, kind), http.RequestAborted);
        if (caller is null)
            return null;

        var session = await signIn.Write(service => service.OpenSession(caller), http.RequestAborted);
        SessionCookie.Write(http, session);
        return caller;
    }
}
