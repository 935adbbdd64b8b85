using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>
/// A channel that is one POST. Only a 2xx succeeds. A redirect is never followed, because it would take the secret
/// along.
/// </summary>
internal abstract class HttpChannel : Channel
{
    private const int MaxResponseBytes = 4096;
    private const HttpStatusCode TooEarly = (HttpStatusCode)425;

    private static readonly HttpClient Client = CreateClient();

    protected HttpChannel(FileFields fields, bool urlIsSecret = false)
        : base(fields)
    {
        Url = fields.GetUrl("url", "https", "http");
        if (urlIsSecret && Url is { IsLoopback: false })
            fields.ReportLiteralSecret("url");
    }

    protected Uri? Url { get; }

    /// <summary>Whether the service explains a refusal in a form that is known not to repeat the request.</summary>
    protected virtual bool ExplainsRefusals => true;

    protected static AuthenticationHeaderValue CreateBasicAuthorization(string credentials) =>
        new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(credentials)));

    protected static HttpRequestMessage CreatePost(Uri url, HttpContent content)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = content };
        if (url.UserInfo.Length > 0)
            request.Headers.Authorization = CreateBasicAuthorization(Uri.UnescapeDataString(url.UserInfo));
        return request;
    }

    protected static HttpRequestMessage CreateJsonPost(Uri url, object body)
    {
        var json = JsonSerializer.Serialize(body, JsonFormat.Compact);
        return CreatePost(url, new StringContent(json, Encoding.UTF8, "application/json"));
    }

    protected abstract HttpRequestMessage CreateRequest(Envelope envelope);

    protected override async Task<SendOutcome> Deliver(Envelope envelope, CancellationToken cancellation)
    {
        using var request = CreateRequest(envelope);
        using var response = await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        var status = (int)response.StatusCode;
        if (response.IsSuccessStatusCode)
            return new SendOutcome(Error: null, status);

        var reason = await ExplainRefusal(response, cancellation);
        var error = $"It answered {status}. {reason}".Trim();
        var retryAfter = ReadRetryAfter(response, envelope.Now);
        return new SendOutcome(error, status, IsFinal(response.StatusCode), retryAfter);
    }

    private static HttpClient CreateClient()
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
            RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,
        };
        var client = new HttpClient(handler);
        client.DefaultRequestHeaders.UserAgent.Add(new ProductInfoHeaderValue("runcards", null));
        return client;
    }

    private static bool IsFinal(HttpStatusCode status)
    {
        var isClientError = (int)status is >= 400 and < 500;
        var isTemporary = status is HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests or TooEarly;
        return isClientError && !isTemporary;
    }

    private static TimeSpan? ReadRetryAfter(HttpResponseMessage response, DateTimeOffset now)
    {
        if (response.Headers.RetryAfter is not { } retryAfter)
            return null;
        return retryAfter.Delta ?? (retryAfter.Date - now);
    }

    private async Task<string?> ExplainRefusal(HttpResponseMessage response, CancellationToken cancellation)
    {
        var isRedirect = (int)response.StatusCode is >= 300 and < 400;
        if (isRedirect)
            return "Redirects are not followed: give the final address.";
        if (!ExplainsRefusals)
            return null;

        var body = await ReadStartOfBody(response, cancellation);
        return ParseReason(body.Trim());
    }

    private static async Task<string> ReadStartOfBody(HttpResponseMessage response, CancellationToken cancellation)
    {
        var buffer = new byte[MaxResponseBytes];
        var stream = await response.Content.ReadAsStreamAsync(cancellation);
        var length = await stream.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancellation);
        return Encoding.UTF8.GetString(buffer, 0, length);
    }

    // Slack answers with a bare code, and Twilio and Gotify with JSON.
    private static string? ParseReason(string body)
    {
        var isBareCode = body.All(c => char.IsAsciiLetterLower(c) || c == '_');
        if (isBareCode)
            return body;

        try
        {
            if (JsonNode.Parse(body) is not JsonObject json)
                return null;

            var reason = json["message"] as JsonValue ?? json["errorDescription"] as JsonValue;
            return reason?.ToString();
        }
        catch (Exception e) when (e is JsonException or ArgumentException)
        {
            return null;
        }
    }
}
