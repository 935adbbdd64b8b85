using System.Security.Cryptography;

namespace MajorOps.RunCards.Server.Features.People;

/// <summary>Makes and revokes tokens. A user manages their own, and an admin everyone's.</summary>
internal sealed class TokenService(TokenStore tokens, EventLog events, ITransaction transaction)
{
    // Lets secret scanners and people tell what a leaked string is.
    private const string SecretPrefix = "rc_";
    private const int SecretHexDigits = 64;

    public Task<Listing<Token>> List(Caller caller, PageRequest page)
    {
        var owner = caller.May(Policies.Administer) ? null : caller.Email;
        return tokens.ListApiTokens(owner, page);
    }

    public Task<Listing<Token>> ListOwn(Caller caller) => tokens.ListApiTokens(caller.Email, PageRequest.Largest);

    public async Task<Token> Get(string idOrSecret, Caller caller)
    {
        var token = await tokens.FindApiToken(idOrSecret);
        if (token is not null && (token.Email == caller.Email || caller.May(Policies.Administer)))
            return token;

        // A secret must not come back in an answer.
        var isSecret = idOrSecret.StartsWith(SecretPrefix, StringComparison.Ordinal);
        throw ProblemException.NotFound("token", isSecret ? "…" : idOrSecret);
    }

    public Task<IssuedToken> Create(NewToken input, Caller caller)
    {
        if (input.ExpiresAt <= transaction.Now)
            throw ProblemException.Invalid("/expiresAt", "'expiresAt' must be in the future.");

        return Issue(caller.Email, TokenKind.Api, input, caller.Token);
    }

    /// <summary>
    /// A token made with another is revoked with it and never outlives it, so a stolen one cannot be used to stay in.
    /// </summary>
    public async Task<IssuedToken> Issue(string email, TokenKind kind, NewToken input, CallerToken? madeWith = null)
    {
        var parent = await FindParent(madeWith);
        DateTimeOffset?[] expiries = [input.ExpiresAt, parent?.ExpiresAt];
        var token = new Token
        {
            Id = transaction.NewId(),
            Email = email,
            Name = input.Name,
            CreatedAt = transaction.Now,
            ExpiresAt = expiries.Min(),
        };
        var secret = SecretPrefix + RandomNumberGenerator.GetHexString(SecretHexDigits, lowercase: true);

        await tokens.Add(token, secret, kind, parent?.Id);
        await events.Record(kind == TokenKind.Session ? "token.signedIn" : "token.created", token.Id, email);
        return new IssuedToken(token, secret);
    }

    public async Task Revoke(string idOrSecret, Caller caller)
    {
        var token = await Get(idOrSecret, caller);
        await RevokeById(token.Id, caller.Email);
    }

    public async Task RevokeById(string id, string? actor)
    {
        await tokens.RevokeWithDescendants(id);
        await events.Record("token.revoked", id, actor);
    }

    public async Task RevokeAllOf(string email, string? actor)
    {
        await tokens.RevokeAllOf(email);
        await events.Record("token.revoked", email, actor);
    }

    // A session only stands for the token that it was opened with.
    private async Task<CallerToken?> FindParent(CallerToken? madeWith)
    {
        if (madeWith is null)
            return null;

        var opener = await tokens.FindOpenerOfSession(madeWith.Id);
        return opener is null ? madeWith : new CallerToken(opener.Id, opener.ExpiresAt);
    }
}
