namespace MajorOps.RunCards.Server.Platform.Hosting;

internal static class HostedServiceExtensions
{
    /// <summary>A background service that others also call.</summary>
    public static IServiceCollection AddSharedHostedService<T>(this IServiceCollection services)
        where T : class, IHostedService
    {
        services.AddSingleton<T>();
        return services.AddHostedService(provider => provider.GetRequiredService<T>());
    }
}
