using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>A TCP port on a loopback address that counts its connections. It says nothing, but with a certificate it shakes hands and answers 200.</summary>
internal sealed class TcpPort : IDisposable
{
    private readonly TcpListener _listener;
    private int _connections;

    public TcpPort(string address = "127.0.0.1", X509Certificate2? certificate = null)
    {
        _listener = new(IPAddress.Parse(address), 0);
        _listener.Start();
        Address = _listener.LocalEndpoint.ToString()!;
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Serve(await _listener.AcceptSocketAsync(), certificate);
        });
    }

    public string Address { get; }

    public int Connections => Volatile.Read(ref _connections);

    public void Dispose() => _listener.Dispose();

    private async Task Serve(Socket socket, X509Certificate2? certificate)
    {
        Interlocked.Increment(ref _connections);
        await using var plain = new NetworkStream(socket, ownsSocket: true);
        if (certificate is not null)
        {
            await using var tls = new SslStream(plain, leaveInnerStreamOpen: true);
            await tls.AuthenticateAsServerAsync(certificate);
            await new StreamReader(tls).ReadLineAsync();
            await tls.WriteAsync("HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n"u8.ToArray());
        }
        await plain.CopyToAsync(Stream.Null);
    }
}

/// <summary>A DNS server on loopback that knows one name, app.corp.example, as 192.0.2.7.</summary>
internal sealed class NameServer : IDisposable
{
    private readonly UdpClient _socket = new(new IPEndPoint(IPAddress.Loopback, 0));

    public NameServer() =>
        _ = Task.Run(async () =>
        {
            while (true)
            {
                var asked = await _socket.ReceiveAsync();
                var question = asked.Buffer[12..(Array.IndexOf(asked.Buffer, (byte)0, 12) + 5)];
                var isKnown = Encoding
                    .ASCII.GetString(question)
                    .StartsWith("\u0003app\u0004corp", StringComparison.Ordinal);
                byte[] record =
                    isKnown && question[^3] == 1 ? [0xC0, 12, 0, 1, 0, 1, 0, 0, 0, 60, 0, 4, 192, 0, 2, 7] : [];
                byte[] answer =
                [
                    .. asked.Buffer[..2],
                    0x81,
                    (byte)(isKnown ? 0x80 : 0x83),
                    0,
                    1,
                    0,
                    (byte)Math.Sign(record.Length),
                    0,
                    0,
                    0,
                    0,
                    .. question,
                    .. record,
                ];
                await _socket.SendAsync(answer, asked.RemoteEndPoint);
            }
        });

    public string Address => _socket.Client.LocalEndPoint!.ToString()!;

    public void Dispose() => _socket.Dispose();
}

/// <summary>Passes connections on to a port on loopback, until it is cut.</summary>
internal sealed class Wire : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private CancellationTokenSource _whole = new();

    public Wire(int port)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Pass(await _listener.AcceptSocketAsync(), port, _whole.Token);
        });
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public void Cut() => _whole.Cancel();

    public void Mend() => _whole = new();

    public void Dispose()
    {
        _whole.Cancel();
        _whole.Dispose();
        _listener.Dispose();
    }

    private static async Task Pass(Socket socket, int port, CancellationToken cut)
    {
        await using var near = new NetworkStream(socket, ownsSocket: true);
        using var far = new TcpClient { NoDelay = socket.NoDelay = true };
        await far.ConnectAsync(IPAddress.Loopback, port, cut);
        await Task.WhenAny(near.CopyToAsync(far.GetStream(), cut), far.GetStream().CopyToAsync(near, cut));
    }
}
