using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>A SOCKS5 proxy (RFC 1928) on loopback, for one transaction. All of a browser's connections then go through the <see cref="Gate"/>.</summary>
internal sealed class BrowserGate : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _closing = new();
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, Exception> _failures = [];

    public BrowserGate(Gate gate)
    {
        _listener.Start();
        _ = Accept(gate, _closing.Token);
    }

    public string Address => $"socks5://{_listener.LocalEndpoint}";

    /// <summary>Why the browser did not reach an address. All that it knows is that the proxy failed.</summary>
    public Exception? FailureOf(Uri url) => _failures.GetValueOrDefault($"{url.IdnHost}:{url.Port}");

    public void Dispose()
    {
        _closing.Cancel();
        _closing.Dispose();
        _listener.Dispose();
    }

    private async Task Accept(Gate gate, CancellationToken closing)
    {
        while (!closing.IsCancellationRequested)
            _ = Relay(await _listener.AcceptSocketAsync(closing), gate, closing);
    }

    private async Task Relay(Socket socket, Gate gate, CancellationToken closing)
    {
        await using var browser = new NetworkStream(socket, ownsSocket: true);
        await Read((await Read(2))[1]);
        await browser.WriteAsync(new byte[] { 5, 0 }, closing);

        // Chromium always asks to connect, and sends even an address as a name.
        if (await Read(5) is not [5, 1, 0, 3, var length])
            return;
        var (host, port) = (
            Encoding.ASCII.GetString(await Read(length)),
            BinaryPrimitives.ReadUInt16BigEndian(await Read(2))
        );
        await using var target = await Open();
        await browser.WriteAsync(new byte[] { 5, (byte)(target is null ? 2 : 0), 0, 1, 0, 0, 0, 0, 0, 0 }, closing);
        if (target is not null)
            await Task.WhenAny(browser.CopyToAsync(target, closing), target.CopyToAsync(browser, closing));

        async Task<byte[]> Read(int count)
        {
            var bytes = new byte[count];
            await browser.ReadExactlyAsync(bytes, closing);
            return bytes;
        }

        async Task<NetworkStream?> Open()
        {
            try
            {
                return await gate.Connect(host, port, closing);
            }
            catch (Exception e) when (e is NotCheckedException or SocketException)
            {
                _failures[$"{host}:{port}"] = e;
                return null;
            }
        }
    }
}
