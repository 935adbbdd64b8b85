using MajorOps.RunCards.Server.Hosting;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Access;

/// <summary>Marks a route that answers while the database is away, to those who could sign in just before.</summary>
internal sealed class WorksWithoutDatabase;

/// <summary>A copy of who may sign in, with hashes for secrets. It is used only while the database cannot be asked.</summary>
internal sealed class KnownCallers(Database database, EventBell bell, ILogger<KnownCallers> log) : BackgroundService
{
    private volatile Copy _copy = new(-1, [], []);

    public Caller? WithEmail(string email) =>
        _copy.Users.GetValueOrDefault(email.ToLowerInvariant()) is { } user ? new(user, null) : null;

    public Caller? WithToken(string hash, TokenKind kind) =>
        _copy.Tokens.GetValueOrDefault((hash, kind)) is { } token && WithEmail(token.Email) is { } caller
            ? caller with
            {
                Token = token,
            }
            : null;

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await Refresh(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Repeat.OnNews(bell, database.Clock, log, Refresh, stoppingToken);

    private async Task Refresh(CancellationToken cancellation) =>
        _copy = await database.Read(
            async db =>
                await db.Revision("token", "user") is var revision && revision == _copy.Revision
                    ? _copy
                    : new Copy(
                        revision,
                        (await db.All<User>("SELECT * FROM users WHERE is_active")).ToDictionary(user => user.Email),
                        (
                            await db.All<StoredToken>(
                                "SELECT * FROM tokens WHERE revoked_at IS NULL AND (expires_at IS NULL OR expires_at > @Now)",
                                new { db.Now }
                            )
                        ).ToDictionary(token => (token.Hash, token.Kind))
                    ),
            cancellation
        );

    private sealed record StoredToken : Token
    {
        public required string Hash { get; init; }

        public required TokenKind Kind { get; init; }
    }

    private sealed record Copy(
        long Revision,
        Dictionary<string, User> Users,
        Dictionary<(string Hash, TokenKind Kind), StoredToken> Tokens
    );
}
