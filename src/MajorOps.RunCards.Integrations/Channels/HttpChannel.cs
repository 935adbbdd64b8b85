using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>A channel that is one POST. Only a 2xx succeeds, and a redirect is never followed, because it would take the secret along.</summary>
internal abstract class HttpChannel : Channel
{
    private const int MostAnswerBytes = 4096;

    private static readonly string[] ReasonFields = ["message", "errorDescription"];
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
            RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,
        }
    )
    {
        DefaultRequestHeaders = { UserAgent = { new("runcards", null) } },
    };

    protected HttpChannel(FileFields fields, bool urlIsSecret = false)
        : base(fields)
    {
        Url = fields.Url("url", "https", "http");
        if (urlIsSecret && Url is { IsLoopback: false })
            fields.ExpectSecret("url");
    }

    protected Uri? Url { get; }

    /// <summary>Whether the service explains a refusal in a form that is known not to repeat the request.</summary>
    protected virtual bool ExplainsRefusals => true;

    protected static AuthenticationHeaderValue Basic(string credentials) =>
        new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(credentials)));

    protected static HttpRequestMessage Post(Uri url, HttpContent content) =>
        new(HttpMethod.Post, url)
        {
            Content = content,
            Headers = { Authorization = url.UserInfo.Length > 0 ? Basic(Uri.UnescapeDataString(url.UserInfo)) : null },
        };

    protected static HttpRequestMessage PostJson(Uri url, object body) =>
        Post(
            url,
            new StringContent(JsonSerializer.Serialize(body, JsonFormat.Compact), Encoding.UTF8, "application/json")
        );

    protected abstract HttpRequestMessage Request(Envelope envelope);

    protected override async Task<Outcome> Deliver(Envelope envelope, CancellationToken cancellation)
    {
        using var request = Request(envelope);
        using var answer = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        var status = (int)answer.StatusCode;
        if (answer.IsSuccessStatusCode)
            return new(null, status);

        var reason =
            status is >= 300 and < 400 ? "Redirects are not followed: give the final address."
            : ExplainsRefusals ? await ReasonIn(answer, cancellation)
            : null;
        var isFinal =
            status is >= 400 and < 500
            && answer.StatusCode
                is not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests or (HttpStatusCode)425);
        return new(
            $"It answered {status}. {reason}".Trim(),
            status,
            isFinal,
            answer.Headers.RetryAfter?.Delta ?? answer.Headers.RetryAfter?.Date - envelope.Now
        );
    }

    // Slack answers with a bare code, and Twilio and Gotify with JSON.
    private static async Task<string?> ReasonIn(HttpResponseMessage answer, CancellationToken cancellation)
    {
        var bytes = new byte[MostAnswerBytes];
        var text = Encoding
            .UTF8.GetString(
                bytes,
                0,
                await (await answer.Content.ReadAsStreamAsync(cancellation)).ReadAtLeastAsync(
                    bytes,
                    bytes.Length,
                    throwOnEndOfStream: false,
                    cancellation
                )
            )
            .Trim();
        try
        {
            return text.All(c => char.IsAsciiLetterLower(c) || c == '_') ? text
                : JsonNode.Parse(text) is JsonObject json
                    ? ReasonFields
                        .Select(name => json[name] as JsonValue)
                        .FirstOrDefault(value => value is not null)
                        ?.ToString()
                : null;
        }
        catch (Exception e) when (e is JsonException or ArgumentException)
        {
            return null;
        }
    }
}
