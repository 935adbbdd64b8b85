using System.Net;
using System.Net.Http.Headers;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>
/// The egress guard: every check's only way to the network. It connects to the very address that it allowed, so a
/// name cannot be rebound in between.
/// </summary>
internal sealed class EgressGuard : IDisposable
{
    private const string Setting = "Checks:AllowedTargets";
    private const int MaxRedirects = 5;

    // Where clouds hand out their credentials, and what means "this machine". No name is enough to reach these.
    private static readonly HostList RestrictedAddresses = new(
        "",
        ["169.254.0.0/16", "fe80::/10", "fd00:ec2::254", "100.100.100.200", "0.0.0.0/8", "::"]
    );

    private readonly HostList _allowed;
    private readonly CertificateValidator _certificates;

    public EgressGuard(HostList allowed, X509Certificate2Collection trusted)
    {
        _allowed = allowed;
        _certificates = new CertificateValidator(trusted);
        Client = CreateClient(followsRedirects: true);
        ClientWithoutRedirects = CreateClient(followsRedirects: false);
    }

    public HttpClient Client { get; }

    public HttpClient ClientWithoutRedirects { get; }

    /// <summary>Whether no target at all is allowed.</summary>
    public bool AllowsNothing => _allowed.IsEmpty;

    /// <summary>Why a host is refused, if that is plain without looking it up. Even a look-up is contact.</summary>
    public string? FindRefusal(string host, int? port)
    {
        if (_allowed.Contains(host, port))
            return null;

        var isName = !IPAddress.TryParse(host, out _);
        if (isName && _allowed.MayResolveIntoRange(host))
            return null;

        var isAllowedOnOtherPort = _allowed.Contains(host, port: null);
        var target = isAllowedOnOtherPort ? $"{host}:{port}" : host;
        return $"{target} is not in {Setting}.";
    }

    /// <summary>The host's addresses that may be contacted. Throws if there are none.</summary>
    public async Task<IPAddress[]> Resolve(string host, int port, CancellationToken cancellation)
    {
        if (FindRefusal(host, port) is { } refusal)
            throw new NotCheckedException(refusal);

        var addresses = await LookUp(host, port, cancellation);
        if (addresses.Length == 0)
            throw new SocketException((int)SocketError.HostNotFound);

        var allowed = Array.FindAll(addresses, address => IsAllowed(address, host, port));
        if (allowed.Length == 0)
            throw new NotCheckedException($"{host} leads to an address that is not in {Setting}.");
        return allowed;
    }

    public async Task<NetworkStream> Connect(string host, int port, CancellationToken cancellation)
    {
        var addresses = await Resolve(host, port, cancellation);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public SslClientAuthenticationOptions CreateTlsOptions(string? host) => _certificates.CreateTlsOptions(host);

    public void Dispose()
    {
        Client.Dispose();
        ClientWithoutRedirects.Dispose();
    }

    private bool IsAllowed(IPAddress address, string host, int port)
    {
        if (_allowed.Contains(address, port))
            return true;
        if (RestrictedAddresses.Contains(address, port: null))
            return false;

        // Whoever can add a name under a wildcard must not be able to point it at this machine.
        if (IPAddress.IsLoopback(HostList.Unmap(address)))
            return _allowed.ContainsExactName(host, port);
        return _allowed.Contains(host, port);
    }

    private async Task<IPAddress[]> LookUp(string host, int port, CancellationToken cancellation)
    {
        if (IPAddress.TryParse(host, out var literal))
            return [literal];

        try
        {
            return await Dns.GetHostAddressesAsync(host, cancellation);
        }
        catch (SocketException) when (!_allowed.Contains(host, port))
        {
            throw new NotCheckedException($"{host} is not in {Setting}, and leads to no address.")
            {
                IsNameUnknown = true,
            };
        }
    }

    private HttpClient CreateClient(bool followsRedirects)
    {
        var handler = new SocketsHttpHandler
        {
            ConnectCallback = ConnectForHttp,
            SslOptions = CreateTlsOptions(host: null),
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = followsRedirects,
            MaxAutomaticRedirections = MaxRedirects,
            MaxResponseDrainSize = 0,

            // A kept connection would hide a failing name or listener.
            PooledConnectionLifetime = TimeSpan.Zero,
        };
        var client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        client.DefaultRequestHeaders.UserAgent.Add(new ProductInfoHeaderValue("runcards", null));
        return client;
    }

    private async ValueTask<Stream> ConnectForHttp(
        SocketsHttpConnectionContext context,
        CancellationToken cancellation
    ) => await Connect(context.DnsEndPoint.Host, context.DnsEndPoint.Port, cancellation);
}
