namespace MajorOps.RunCards.Server.Hosting;

internal static class Services
{
    /// <summary>A background service that others also call.</summary>
    public static IServiceCollection AddService<T>(this IServiceCollection services)
        where T : class, IHostedService =>
        services.AddSingleton<T>().AddHostedService(provider => provider.GetRequiredService<T>());
}
