using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Every check's only way to the network. It connects to the very address that it judged, so no name can change its meaning in between.</summary>
internal sealed class Gate : IDisposable
{
    public const string Setting = "Checks:AllowedTargets";

    // Where clouds hand out their credentials, and what means "this machine". No name is enough to reach these.
    private static readonly HostList Special = new(
        "",
        ["169.254.0.0/16", "fe80::/10", "fd00:ec2::254", "100.100.100.200", "0.0.0.0/8", "::"]
    );

    private readonly HostList _allowed;
    private readonly X509Certificate2Collection _trusted;

    public Gate(HostList allowed, X509Certificate2Collection trusted)
    {
        (_allowed, _trusted) = (allowed, trusted);
        (Http, Direct) = (NewClient(followsRedirects: true), NewClient(followsRedirects: false));
    }

    public HttpClient Http { get; }

    /// <summary>Follows no redirect.</summary>
    public HttpClient Direct { get; }

    public bool IsShut => _allowed.IsEmpty;

    /// <summary>Why a host is refused, if that is plain without looking it up. Even a look-up is contact.</summary>
    public string? Refusal(string host, int? port) =>
        _allowed.Holds(host, port) || (_allowed.MayHold(host) && !IPAddress.TryParse(host, out _))
            ? null
            : $"{host}{(_allowed.Holds(host, null) ? $":{port}" : "")} is not in {Setting}.";

    public async Task<IPAddress[]> Resolve(string host, int port, CancellationToken cancellation)
    {
        if (Refusal(host, port) is { } refusal)
            throw new NotCheckedException(refusal);
        var found = IPAddress.TryParse(host, out var literal) ? [literal] : await LookUp(host, port, cancellation);

        // Whoever can add a name under a wildcard must not be able to point it at this machine.
        var allowed = Array.FindAll(found, address =>
            _allowed.Holds(address, port)
            || (
                !Special.Holds(address, null)
                && (
                    IPAddress.IsLoopback(HostList.Plain(address))
                        ? _allowed.Names(host, port)
                        : _allowed.Holds(host, port)
                )
            )
        );
        return allowed.Length > 0 ? allowed
            : found.Length == 0 ? throw new SocketException((int)SocketError.HostNotFound)
            : throw new NotCheckedException($"{host} leads to an address that is not in {Setting}.");
    }

    public async Task<NetworkStream> Connect(string host, int port, CancellationToken cancellation)
    {
        var addresses = await Resolve(host, port, cancellation);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, port, cancellation);
            return new(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>A certificate may name addresses to fetch more from, and those are not asked.</summary>
    public SslClientAuthenticationOptions Tls(string? host)
    {
        var policy = new X509ChainPolicy
        {
            DisableCertificateDownloads = true,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        policy.ExtraStore.AddRange(_trusted);
        return new()
        {
            TargetHost = host,
            CertificateChainPolicy = policy,
            AllowTlsResume = false,
            RemoteCertificateValidationCallback = (_, certificate, chain, errors) => Judge(certificate, chain, errors),
        };
    }

    public void Dispose()
    {
        Http.Dispose();
        Direct.Dispose();
    }

    private async Task<IPAddress[]> LookUp(string host, int port, CancellationToken cancellation)
    {
        try
        {
            return await Dns.GetHostAddressesAsync(host, cancellation);
        }
        catch (SocketException) when (!_allowed.Holds(host, port))
        {
            throw new NotCheckedException($"{host} is not in {Setting}, and leads to no address.")
            {
                IsNameUnknown = true,
            };
        }
    }

    private HttpClient NewClient(bool followsRedirects) =>
        new(
            new SocketsHttpHandler
            {
                ConnectCallback = async (context, cancellation) =>
                    await Connect(context.DnsEndPoint.Host, context.DnsEndPoint.Port, cancellation),
                SslOptions = Tls(null),
                UseProxy = false,
                UseCookies = false,
                AllowAutoRedirect = followsRedirects,
                MaxAutomaticRedirections = 5,
                MaxResponseDrainSize = 0,

                // A kept connection would hide a failing name or listener.
                PooledConnectionLifetime = TimeSpan.Zero,
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
            DefaultRequestHeaders = { UserAgent = { new("runcards", null) } },
        };

    private bool Judge(X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        var faults = chain?.ChainStatus.Aggregate(X509ChainStatusFlags.NoError, (all, fault) => all | fault.Status)
            ?? default;
        var isOurs =
            faults == X509ChainStatusFlags.UntrustedRoot
            && _trusted.Any(root => root.RawData.AsSpan().SequenceEqual(chain!.ChainElements[^1].Certificate.RawData));
        return errors == SslPolicyErrors.None || (errors == SslPolicyErrors.RemoteCertificateChainErrors && isOurs)
            ? true
            : throw new CertificateException(
                certificate is X509Certificate2 leaf && leaf.NotAfter < DateTime.Now
                    ? $"The certificate expired on {Text.Prose.Date(leaf.NotAfter)}."
                : errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch) ? "The certificate is for another name."
                : faults.HasFlag(X509ChainStatusFlags.NotTimeValid)
                    ? "A certificate of the chain has expired, or is not valid yet."
                : "The certificate is not from a trusted authority. Checks:TrustedCertificates adds your own."
            );
    }
}

internal sealed class CertificateException(string message) : Exception(message);
