using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>An HTTP target for numbered monitors, which notes when each check reaches it.</summary>
internal sealed class CheckListener : IDisposable
{
    /// <summary>One monitor in this many never gets an answer.</summary>
    public const int HangEvery = 10;

    private static readonly byte[] OkResponse = "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n"u8.ToArray();

    private readonly TcpListener _listener = new(IPAddress.Loopback, port: 0);
    private readonly ConcurrentQueue<Arrival> _arrivals = [];

    public void Start()
    {
        _listener.Start(backlog: 1000);
        _ = Task.Run(AcceptConnections);
    }

    public string GetUrl(int monitor) => $"http://{_listener.LocalEndpoint}/{monitor}";

    public ILookup<int, DateTimeOffset> GetArrivalsByMonitor() =>
        _arrivals.ToLookup(arrival => arrival.Monitor, arrival => arrival.Time);

    public void Dispose() => _listener.Dispose();

    private async Task AcceptConnections()
    {
        while (true)
        {
            var socket = await _listener.AcceptSocketAsync();
            _ = Answer(socket);
        }
    }

    private async Task Answer(Socket socket)
    {
        await using var stream = new NetworkStream(socket, ownsSocket: true);

        // Such as "GET /17 HTTP/1.1".
        var requestLine = await new StreamReader(stream).ReadLineAsync();
        var path = requestLine!.Split(' ')[1];
        var monitor = int.Parse(path.TrimStart('/'), CultureInfo.InvariantCulture);
        _arrivals.Enqueue(new Arrival(monitor, DateTimeOffset.UtcNow));

        if (monitor % HangEvery != 0)
            await stream.WriteAsync(OkResponse);

        // The connection stays open until the server closes it.
        await stream.CopyToAsync(Stream.Null);
    }

    private sealed record Arrival(int Monitor, DateTimeOffset Time);
}
