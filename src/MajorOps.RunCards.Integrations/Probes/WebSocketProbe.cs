using System.Net.WebSockets;
using System.Text;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>
/// Up when it connects, and a message then holds the expected text. A greeting may come before that.
/// </summary>
internal sealed class WebSocketProbe : ActiveProbe
{
    private const int MaxResponseBytes = 64 * 1024;

    protected override string ExampleUrl => "wss://feed.corp.example/live (it must start with ws:// or wss://)";

    public override CheckResult ExplainTimeout(CheckPlan plan)
    {
        if (plan.WsExpectedResponse is null)
            return base.ExplainTimeout(plan);
        return CheckResult.Down($"Timed out: the expected response did not come within {plan.Timeout} seconds.");
    }

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var url = ParseUrl(plan)!;
        var message = plan.WsSendMessage is null ? null : prober.Secrets.Fill(plan.WsSendMessage, url);
        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true } };
        try
        {
            // A redirect could take a secret to another host.
            await socket.ConnectAsync(url, prober.EgressGuard.ClientWithoutRedirects, cancellation);
        }
        catch (WebSocketException) when (socket.HttpStatusCode != 0)
        {
            var status = (int)socket.HttpStatusCode;
            return CheckResult.Down($"HTTP {status}: it did not take the WebSocket connection.", status);
        }

        if (message is not null)
        {
            var bytes = Encoding.UTF8.GetBytes(message);
            await socket.SendAsync(bytes, WebSocketMessageType.Text, endOfMessage: true, cancellation);
        }

        var fault = await ReceiveUntil(socket, plan.WsExpectedResponse ?? "", cancellation);
        if (fault is not null)
            return CheckResult.Down(fault);

        var closing = socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, cancellation);
        await closing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return CheckResult.Up;
    }

    protected override bool Accepts(Uri url) => url.Scheme is "ws" or "wss";

    /// <summary>Null once the expected text has come. Otherwise, why it will not.</summary>
    private static async Task<string?> ReceiveUntil(
        ClientWebSocket socket,
        string expected,
        CancellationToken cancellation
    )
    {
        var expectedBytes = Encoding.UTF8.GetBytes(expected);
        var received = new byte[MaxResponseBytes];
        var length = 0;
        while (received.AsSpan(0, length).IndexOf(expectedBytes) < 0)
        {
            if (length == MaxResponseBytes)
                return "The expected response is not in its first 64 KB.";

            var part = await socket.ReceiveAsync(received.AsMemory(length), cancellation);
            if (part.MessageType == WebSocketMessageType.Close)
                return "It closed without the expected response.";
            length += part.Count;
        }
        return null;
    }
}
