using MajorOps.RunCards.Server.Agencies;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;

namespace MajorOps.RunCards.Server.Hosting;

/// <summary>Where links in messages lead: <c>serverUrl</c> in <c>runcards.yml</c>, or else the address that the server listens on.</summary>
internal sealed class PublicAddress(AgencySync sync, IServer server)
{
    public override string ToString() =>
        sync.Files.Settings.ServerUrl
        ?? server
            .Features.Get<IServerAddressesFeature>()!
            .Addresses.First()
            .Replace("0.0.0.0", Environment.MachineName)
            .Replace("[::]", Environment.MachineName);
}
