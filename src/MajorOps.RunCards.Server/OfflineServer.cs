using MajorOps.RunCards.Catalogs;
using Microsoft.Extensions.Configuration;

namespace MajorOps.RunCards.Server;

/// <summary>
/// The server's modules on a database, with no network, no background work and default settings. A command takes its
/// one top service from here, and that gets the rest through its constructor.
/// </summary>
internal sealed class OfflineServer : IAsyncDisposable
{
    private readonly ServiceProvider _services;

    public OfflineServer(
        Database database,
        CardRepository? repository = null,
        Action<IServiceCollection>? addOwn = null
    )
    {
        var services = new ServiceCollection();
        services.AddLogging();
        services.AddSingleton<IConfiguration>(new ConfigurationBuilder().Build());
        services.AddSingleton(new EnvironmentVariables(Lookup: null));
        if (repository is not null)
            services.AddSingleton(repository);

        RunCardsServer.AddModules(services, database);
        addOwn?.Invoke(services);
        _services = services.BuildServiceProvider();
    }

    /// <summary>Makes a command's own class.</summary>
    public T Create<T>(params object[] arguments) => ActivatorUtilities.CreateInstance<T>(_services, arguments);

    /// <summary>For a command that needs one scoped service, and no class of its own.</summary>
    public TransactionRunner<TService> Transactions<TService>()
        where TService : notnull => Create<TransactionRunner<TService>>();

    public ValueTask DisposeAsync() => _services.DisposeAsync();
}
