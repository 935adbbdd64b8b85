using System.Net.WebSockets;
using System.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Up when it connects, and a message then holds the expected text. A greeting may come before that.</summary>
internal sealed class WebSocketProbe : ActiveProbe
{
    private const int MostBytes = 64 * 1024;

    protected override string Example => "wss://feed.corp.example/live (it must start with ws:// or wss://)";

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var url = AddressOf(plan)!;
        var message = plan.WsSendMessage is { } text ? Encoding.UTF8.GetBytes(prober.Secrets.Fill(text, url)) : null;
        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true } };
        try
        {
            // A redirect could take a secret to another host.
            await socket.ConnectAsync(url, prober.Gate.Direct, cancellation);
        }
        catch (WebSocketException) when (socket.HttpStatusCode != 0)
        {
            return CheckResult.Down(
                $"HTTP {(int)socket.HttpStatusCode}: it did not take the WebSocket connection.",
                (int)socket.HttpStatusCode
            );
        }
        if (message is not null)
            await socket.SendAsync(message, WebSocketMessageType.Text, endOfMessage: true, cancellation);

        var (expected, heard, length) = (Encoding.UTF8.GetBytes(plan.WsExpectedResponse ?? ""), new byte[MostBytes], 0);
        while (heard.AsSpan(0, length).IndexOf(expected) < 0)
        {
            if (
                length == MostBytes
                || await socket.ReceiveAsync(heard.AsMemory(length), cancellation)
                    is not { MessageType: not WebSocketMessageType.Close } part
            )
                return CheckResult.Down(
                    length == MostBytes
                        ? "The expected response is not in its first 64 KB."
                        : "It closed without the expected response."
                );
            length += part.Count;
        }
        await socket
            .CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return CheckResult.Up;
    }

    protected override bool Takes(Uri url) => url.Scheme is "ws" or "wss";
}
