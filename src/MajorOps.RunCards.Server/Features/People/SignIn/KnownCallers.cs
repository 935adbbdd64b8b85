namespace MajorOps.RunCards.Server.Features.People;

/// <summary>What a token is recognised by.</summary>
internal sealed record TokenKey(string Hash, TokenKind Kind);

/// <summary>The active users and tokens, at one revision of the event log.</summary>
internal sealed record CallerSnapshot(
    long Revision,
    Dictionary<string, User> Users,
    Dictionary<TokenKey, StoredToken> Tokens
);

/// <summary>A copy of who may sign in, with hashes for secrets. It is used only while the database cannot be asked.</summary>
internal sealed class KnownCallers(
    TransactionRunner<KnownCallersLoader> loader,
    ChangeNotifier notifier,
    TimeProvider clock,
    ILogger<KnownCallers> log
) : BackgroundService
{
    private volatile CallerSnapshot _snapshot = new(Revision: -1, Users: [], Tokens: []);

    public User? FindUser(string email) => _snapshot.Users.GetValueOrDefault(email.ToLowerInvariant());

    public Caller? FindCaller(TokenKey key)
    {
        var token = _snapshot.Tokens.GetValueOrDefault(key);
        return token is null ? null : FindUser(token.Email)?.ToCaller(token);
    }

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await Refresh(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        BackgroundLoop.AfterEachWrite(notifier, clock, log, Refresh, stoppingToken);

    private async Task Refresh(CancellationToken cancellation) =>
        _snapshot = await loader.Read(callers => callers.LoadIfChanged(_snapshot), cancellation);
}

internal sealed class KnownCallersLoader(UserStore userStore, TokenStore tokenStore, EventLog events)
{
    public async Task<CallerSnapshot> LoadIfChanged(CallerSnapshot known)
    {
        var revision = await events.Revision("token", "user");
        if (revision == known.Revision)
            return known;

        var users = await userStore.ListActiveWithoutTeams();
        var tokens = await tokenStore.ListActive();
        return new CallerSnapshot(
            revision,
            users.ToDictionary(user => user.Email),
            tokens.ToDictionary(token => new TokenKey(token.Hash, token.Kind))
        );
    }
}
