using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;

namespace MajorOps.RunCards.Server.Platform.Hosting;

/// <summary>Where links in messages lead.</summary>
internal sealed class PublicAddress(RepositoryFiles files, IServer server)
{
    /// <summary><c>serverUrl</c> in <c>runcards.yml</c>, or else the address that the server listens on.</summary>
    public string Url => files.Settings.ServerUrl ?? ListeningUrl();

    private string ListeningUrl()
    {
        var address = server.Features.Get<IServerAddressesFeature>()!.Addresses.First();
        return address.Replace("0.0.0.0", Environment.MachineName).Replace("[::]", Environment.MachineName);
    }
}
