using System.Collections.Concurrent;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>
/// The hosts in use. Rules share one, but a script that waits for the network has its own, so that it holds up no
/// other.
/// </summary>
internal sealed class ScriptHosts : IDisposable
{
    public const string SharedKey = "";

    private readonly ConcurrentDictionary<string, ScriptHost> _hosts = [];

    public ScriptHost Get(string key) => _hosts.GetOrAdd(key, _ => new ScriptHost());

    public void Dispose()
    {
        foreach (var host in _hosts.Values)
            host.Dispose();
    }
}
