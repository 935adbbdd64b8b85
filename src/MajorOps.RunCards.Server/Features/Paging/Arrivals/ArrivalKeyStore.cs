namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>The SQL for the key that signs arrival links.</summary>
internal sealed class ArrivalKeyStore(Session db)
{
    public Task<string?> Find() => db.One<string>("SELECT secret FROM signing_keys WHERE purpose = 'arrivals'");

    public Task AddUnlessPresent(string secret) =>
        db.Run(
            """
            INSERT INTO signing_keys (purpose, secret)
            VALUES ('arrivals', @secret)
            ON CONFLICT (purpose) DO NOTHING
            """,
            new { secret }
        );
}
