namespace MajorOps.RunCards.Server.Platform.Operations;

/// <summary>A metric that is one number read from the database. Its SQL may use <c>@Now</c>, and may give no row.</summary>
internal sealed record StoredGauge(string Name, string Help, string Sql);

internal static class StoredGaugeExtensions
{
    /// <summary>Adds <c>runcards_{name}</c> to <c>/metrics</c>.</summary>
    public static IServiceCollection AddStoredGauge(
        this IServiceCollection services,
        string name,
        string help,
        string sql
    ) => services.AddSingleton(new StoredGauge(name, help, sql));
}
