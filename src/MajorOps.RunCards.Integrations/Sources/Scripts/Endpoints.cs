using System.Net.Http.Headers;
using System.Text;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>Makes a script's <c>http.request</c> for it, and only under an address that the source file names.</summary>
internal sealed class Endpoints
{
    private const int MostCalls = 10;

    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(10),
        MaxResponseContentBufferSize = TextFile.MaxBytes,
    };

    private readonly Dictionary<string, string?> _urls;

    public Endpoints(FileFields fields)
    {
        _urls = fields.Map("endpoints").ToDictionary();
        foreach (var (name, _) in _urls.Where(endpoint => endpoint.Value is { } url && !Urls.IsWeb(url)))
            fields.Report(
                "endpoints",
                $"The endpoint {Prose.Quote(name)} must be a full address that starts with https:// or http://."
            );
    }

    public async Task<object> Call(Loose options, int count, CancellationToken cancellation)
    {
        var name = options["endpoint"].Text ?? "";
        if (count > MostCalls)
            throw new PayloadException($"A script can make {MostCalls} requests for one payload.");
        var root = new Uri(
            _urls.GetValueOrDefault(name)
                ?? throw new PayloadException(
                    $"The endpoint {Prose.Quote(name)} is not under 'endpoints' in the source file, or its variable is not set."
                )
        );
        try
        {
            using var request = Request(root, options);
            using var answer = await Http.SendAsync(request, cancellation);
            return new
            {
                httpVersion = $"HTTP/{answer.Version}",
                statusCode = (int)answer.StatusCode,
                statusMessage = answer.ReasonPhrase,
                headers = answer
                    .Headers.Concat(answer.Content.Headers)
                    .ToDictionary(header => header.Key, header => string.Join(", ", header.Value)),
                body = Encoding.UTF8.GetString(await answer.Content.ReadAsByteArrayAsync(cancellation)),
            };
        }
        catch (Exception e)
            when (e is HttpRequestException or FormatException or ArgumentException or InvalidOperationException
                || (e is OperationCanceledException && !cancellation.IsCancellationRequested)
            )
        {
            throw new PayloadException(
                $"The request to {Prose.Quote(name)} failed. {(e is OperationCanceledException ? "No answer came in time." : e is HttpRequestException ? NetworkFault.InWords(e) : "Its method, path or headers are malformed.")}"
            );
        }
    }

    private static HttpRequestMessage Request(Uri root, Loose options)
    {
        var (start, path) = (root.GetLeftPart(UriPartial.Path), options["path"].Text ?? "");
        var url = new Uri(
            (path is "" or ['?', ..] ? start + path : $"{start.TrimEnd('/')}/{path.TrimStart('/')}")
                + (path.Contains('?') ? root.Query.Replace('?', '&') : root.Query)
        );
        if (
            url.Authority != root.Authority
            || !(url.AbsolutePath + "/").StartsWith(root.AbsolutePath.TrimEnd('/') + "/", StringComparison.Ordinal)
        )
            throw new PayloadException("The path leads out of its endpoint.");

        var request = new HttpRequestMessage(new(options["method"].Text?.ToUpperInvariant() ?? "GET"), url)
        {
            Content = options["body"].Text is { } body ? new ByteArrayContent(Encoding.UTF8.GetBytes(body)) : null,
        };
        request.Headers.Authorization =
            root.UserInfo.Length > 0
                ? new AuthenticationHeaderValue(
                    "Basic",
                    Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(root.UserInfo)))
                )
                : null;
        foreach (
            var (name, value) in options["headers"]
                .Labels()
                .Where(header =>
                    header.Key.ToLowerInvariant() is not ("host" or "content-length" or "transfer-encoding")
                )
        )
        {
            var needsCharset =
                name.Equals("Content-Type", StringComparison.OrdinalIgnoreCase)
                && options["autoAppendCharset"].Text != "false"
                && !value.Contains("charset", StringComparison.OrdinalIgnoreCase);
            if (value.Any(char.IsControl))
                throw new FormatException();
            if (!request.Headers.TryAddWithoutValidation(name, value))
                (request.Content ??= new ByteArrayContent([])).Headers.TryAddWithoutValidation(
                    name,
                    needsCharset ? value + "; charset=UTF-8" : value
                );
        }
        return request;
    }
}
