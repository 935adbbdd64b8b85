using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>
/// A SOCKS5 proxy (RFC 1928) on loopback, for one transaction. It sends all of a browser's connections through the
/// <see cref="EgressGuard"/>.
/// </summary>
internal sealed class EgressProxy : IDisposable
{
    private const byte SocksVersion = 5;
    private const byte NoAuthentication = 0;
    private const byte ConnectCommand = 1;
    private const byte Reserved = 0;
    private const byte IPv4AddressType = 1;
    private const byte NameAddressType = 3;
    private const byte SucceededReply = 0;
    private const byte NotAllowedReply = 2;
    private const int GreetingHeaderLength = 2;
    private const int RequestHeaderLength = 5;

    private readonly EgressGuard _gate;
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _closing = new();
    private readonly ConcurrentDictionary<string, Exception> _failuresByTarget = [];

    public EgressProxy(EgressGuard gate)
    {
        _gate = gate;
        _listener.Start();
        _ = AcceptConnections(_closing.Token);
    }

    public string Address => $"socks5://{_listener.LocalEndpoint}";

    /// <summary>Why the browser did not reach an address. The browser only knows that the proxy failed.</summary>
    public Exception? FindFailure(Uri url) => _failuresByTarget.GetValueOrDefault($"{url.IdnHost}:{url.Port}");

    public void Dispose()
    {
        _closing.Cancel();
        _closing.Dispose();
        _listener.Dispose();
    }

    private async Task AcceptConnections(CancellationToken closing)
    {
        while (!closing.IsCancellationRequested)
        {
            var socket = await _listener.AcceptSocketAsync(closing);
            _ = Relay(socket, closing);
        }
    }

    private async Task Relay(Socket socket, CancellationToken closing)
    {
        await using var browser = new NetworkStream(socket, ownsSocket: true);
        await AnswerGreeting(browser, closing);
        if (await ReadConnectRequest(browser, closing) is not { } request)
            return;

        await using var target = await TryConnect(request, closing);
        if (target is null)
        {
            await WriteReply(browser, NotAllowedReply, closing);
            return;
        }

        await WriteReply(browser, SucceededReply, closing);
        var upload = browser.CopyToAsync(target, closing);
        var download = target.CopyToAsync(browser, closing);
        await Task.WhenAny(upload, download);
    }

    private async Task<NetworkStream?> TryConnect(ConnectRequest request, CancellationToken closing)
    {
        try
        {
            return await _gate.Connect(request.Host, request.Port, closing);
        }
        catch (Exception e) when (e is NotCheckedException or SocketException)
        {
            _failuresByTarget[$"{request.Host}:{request.Port}"] = e;
            return null;
        }
    }

    private static async Task AnswerGreeting(NetworkStream browser, CancellationToken closing)
    {
        var header = await ReadBytes(browser, GreetingHeaderLength, closing);
        var methodCount = header[1];
        await ReadBytes(browser, methodCount, closing);

        byte[] choice = [SocksVersion, NoAuthentication];
        await browser.WriteAsync(choice, closing);
    }

    private static async Task<ConnectRequest?> ReadConnectRequest(NetworkStream browser, CancellationToken closing)
    {
        // Chromium always asks to connect, and sends even an address as a name.
        var header = await ReadBytes(browser, RequestHeaderLength, closing);
        if (header is not [SocksVersion, ConnectCommand, Reserved, NameAddressType, var nameLength])
            return null;

        var name = await ReadBytes(browser, nameLength, closing);
        var port = await ReadBytes(browser, sizeof(ushort), closing);
        return new ConnectRequest(Encoding.ASCII.GetString(name), BinaryPrimitives.ReadUInt16BigEndian(port));
    }

    private static async Task WriteReply(NetworkStream browser, byte code, CancellationToken closing)
    {
        // The zeros stand for the bound address and port.
        byte[] reply = [SocksVersion, code, Reserved, IPv4AddressType, 0, 0, 0, 0, 0, 0];
        await browser.WriteAsync(reply, closing);
    }

    private static async Task<byte[]> ReadBytes(NetworkStream browser, int count, CancellationToken closing)
    {
        var bytes = new byte[count];
        await browser.ReadExactlyAsync(bytes, closing);
        return bytes;
    }

    private sealed record ConnectRequest(string Host, int Port);
}
