using System.Text;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>Makes a script's <c>http.request</c> for it, only under an address that the source file names.</summary>
internal sealed class ScriptHttpClient
{
    private const int MaxRequestsPerPayload = 10;

    private static readonly HttpClient Http = CreateClient();

    // An address is null when its variable is not set.
    private readonly Dictionary<string, string?> _endpoints;

    public ScriptHttpClient(FileFields fields)
    {
        _endpoints = fields.GetMap("endpoints").ToDictionary(endpoint => endpoint.Name, endpoint => endpoint.Value);
        foreach (var (name, url) in _endpoints)
        {
            if (url is null || Urls.IsWeb(url))
                continue;

            fields.Report(
                "endpoints",
                $"The endpoint {Prose.Quote(name)} must be a full address that starts with https:// or http://."
            );
        }
    }

    /// <param name="options">What the script gave to <c>http.request</c>, and the body.</param>
    /// <param name="requestNumber">Counts from 1 for each payload.</param>
    /// <param name="cancellation">Stops the request.</param>
    public async Task<Response> Send(LenientJson options, int requestNumber, CancellationToken cancellation)
    {
        var name = options["endpoint"].Text ?? "";
        if (requestNumber > MaxRequestsPerPayload)
            throw new PayloadException($"A script can make {MaxRequestsPerPayload} requests for one payload.");

        var endpoint = FindEndpoint(name);
        try
        {
            using var request = ScriptHttpRequest.Create(endpoint, options);
            using var response = await Http.SendAsync(request, cancellation);
            return await ReadResponse(response, cancellation);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw RequestFailed(name, "No answer came in time.");
        }
        catch (HttpRequestException e)
        {
            throw RequestFailed(name, NetworkFault.Describe(e));
        }
        catch (Exception e) when (e is FormatException or ArgumentException or InvalidOperationException)
        {
            throw RequestFailed(name, "Its method, path or headers are malformed.");
        }
    }

    private static HttpClient CreateClient()
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        };
        return new HttpClient(handler)
        {
            Timeout = TimeSpan.FromSeconds(10),
            MaxResponseContentBufferSize = TextFile.MaxBytes,
        };
    }

    private static async Task<Response> ReadResponse(HttpResponseMessage response, CancellationToken cancellation)
    {
        var headers = response.Headers.Concat(response.Content.Headers);
        var body = await response.Content.ReadAsByteArrayAsync(cancellation);
        return new Response(
            HttpVersion: $"HTTP/{response.Version}",
            StatusCode: (int)response.StatusCode,
            StatusMessage: response.ReasonPhrase,
            Headers: headers.ToDictionary(header => header.Key, header => string.Join(", ", header.Value)),
            Body: Encoding.UTF8.GetString(body)
        );
    }

    private static PayloadException RequestFailed(string endpointName, string reason) =>
        new($"The request to {Prose.Quote(endpointName)} failed. {reason}");

    private Uri FindEndpoint(string name)
    {
        if (_endpoints.GetValueOrDefault(name) is { } url)
            return new Uri(url);

        throw new PayloadException(
            $"The endpoint {Prose.Quote(name)} is not under 'endpoints' in the source file, "
                + "or its variable is not set."
        );
    }

    /// <summary>Scripts read these properties, in camelCase.</summary>
    public sealed record Response(
        string HttpVersion,
        int StatusCode,
        string? StatusMessage,
        Dictionary<string, string> Headers,
        string Body
    );
}
