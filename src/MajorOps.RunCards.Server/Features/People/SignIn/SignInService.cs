using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Features.People;

/// <summary>Who may sign in: an active user, with an active token or by single sign-on.</summary>
internal sealed class SignInService(
    UserStore userStore,
    UserService users,
    TokenStore tokenStore,
    TokenService tokens,
    IOptions<AccessSettings> access,
    ITransaction transaction
) : ICallerRefresher
{
    public async Task<Caller?> FindCaller(string secret, TokenKind kind)
    {
        var token = await tokenStore.FindBySecret(secret, kind);
        return await FindCaller(token);
    }

    public async Task<Caller?> Refresh(Caller caller)
    {
        if (caller.Token is null)
            return await FindActiveCaller(caller.Email, token: null);

        var token = await tokenStore.Find(caller.Token.Id);
        return await FindCaller(token);
    }

    public Task<User?> FindUser(string email) => userStore.Find(email);

    public async Task<User> FindOrCreateUser(string email, Role role)
    {
        // Another request may have got here first.
        var existing = await userStore.Find(email);
        if (existing is not null)
            return existing;

        var user = new User
        {
            Email = email,
            Role = role,
            CreatedAt = transaction.Now,
            LastSeenAt = transaction.Now,
        };
        return await users.Save(user, actor: email);
    }

    public async Task<IssuedToken> OpenSession(Caller caller)
    {
        await userStore.MarkSeen(caller.Email);
        var session = new NewToken(ExpiresAt: transaction.Now + access.Value.SessionLifetime);
        return await tokens.Issue(caller.Email, TokenKind.Session, session, caller.Token);
    }

    private async Task<Caller?> FindCaller(Token? token)
    {
        if (token is null || !token.IsActiveAt(transaction.Now))
            return null;

        return await FindActiveCaller(token.Email, token);
    }

    private async Task<Caller?> FindActiveCaller(string email, Token? token)
    {
        var user = await userStore.Find(email);
        return user is { IsActive: true } ? user.ToCaller(token) : null;
    }
}
