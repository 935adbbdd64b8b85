using System.CommandLine;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli;

/// <summary>The server is down, out of reach or broken, as opposed to saying no.</summary>
internal sealed class ServerAwayException(string message) : RefusalException(message);

/// <summary>Calls a run card server with the token in <c>RUNCARDS_TOKEN</c>.</summary>
internal sealed class ServerClient : IDisposable
{
    private readonly HttpClient _http;

    public ServerClient(string url, Terminal terminal)
    {
        if (!Urls.IsWeb(url) || new Uri(url.TrimEnd('/') + "/api/v1/") is not { UserInfo: "", Query: "" } api)
            throw new UsageException(
                "--server must be an address such as https://runcards.corp.example, with no password or query in it."
            );

        // A redirect is a sign-in page or another host, and the token must not follow it.
        _http = new(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                ConnectTimeout = TimeSpan.FromSeconds(5),
                AutomaticDecompression = DecompressionMethods.All,
            }
        )
        {
            BaseAddress = api,
            Timeout = TimeSpan.FromSeconds(15),
        };
        if (terminal.Variable("RUNCARDS_TOKEN")?.Trim() is not { Length: > 0 } token)
            return;
        if (!token.All(c => c is > ' ' and <= '~'))
            throw new UsageException(
                "RUNCARDS_TOKEN holds more than a token. Set it to the one line that 'runcards token create' printed."
            );
        if (api is { Scheme: "http", IsLoopback: false })
            terminal.Note("warning: the server's address is not https, so the token travels unencrypted.");
        _http.DefaultRequestHeaders.Authorization = new("Bearer", token);
    }

    public static Option<string> Flag(
        bool required,
        string description = "The run card server. The token is read from RUNCARDS_TOKEN."
    )
    {
        var option = Flags.Text("--server", "URL", description);
        option.Required = required;
        return option;
    }

    public async Task<T> Call<T>(HttpMethod method, string path, object? body, CancellationToken cancellation)
    {
        var answer = await Send(method, path, body, cancellation);
        try
        {
            return JsonSerializer.Deserialize<T>(answer, JsonFormat.Checked) ?? throw NotOurs();
        }
        catch (JsonException)
        {
            throw NotOurs();
        }
    }

    public async Task<byte[]> Send(HttpMethod method, string path, object? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, path)
        {
            Content = body is null ? null : JsonContent.Create(body, options: JsonFormat.Compact),
        };
        using var response = await Exchange(request, HttpCompletionOption.ResponseContentRead, cancellation);
        return await response.Content.ReadAsByteArrayAsync(cancellation);
    }

    /// <summary>A GET for one kind of content, whose body the caller reads as it comes.</summary>
    public async Task<HttpResponseMessage> Open(
        string path,
        string mediaType,
        string? lastEventId,
        CancellationToken cancellation
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path) { Headers = { Accept = { new(mediaType) } } };
        if (lastEventId is not null)
            request.Headers.Add("Last-Event-ID", lastEventId);
        var response = await Exchange(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        if (response.Content.Headers.ContentType?.MediaType == mediaType)
            return response;
        response.Dispose();
        throw NotOurs();
    }

    public ServerAwayException NotOurs() => new($"What {Host} answered is not from a run card server of this release.");

    public void Dispose() => _http.Dispose();

    private async Task<HttpResponseMessage> Exchange(
        HttpRequestMessage request,
        HttpCompletionOption wait,
        CancellationToken cancellation
    )
    {
        try
        {
            var response = await _http.SendAsync(request, wait, cancellation);
            if (response.IsSuccessStatusCode)
                return response;
            using (response)
                throw await Refusal(response, cancellation);
        }
        catch (Exception e)
            when (e is HttpRequestException or JsonException
                || (e is OperationCanceledException && !cancellation.IsCancellationRequested)
            )
        {
            throw new ServerAwayException(
                $"The server at {Host} did not answer: {(e is OperationCanceledException ? "it timed out" : e.Message.TrimEnd('.'))}."
            );
        }
    }

    private async Task<RefusalException> Refusal(HttpResponseMessage response, CancellationToken cancellation)
    {
        if (
            response.StatusCode is >= HttpStatusCode.InternalServerError or HttpStatusCode.TooManyRequests
            || response.Content.Headers.ContentType?.MediaType != Problem.ContentType
        )
            return new ServerAwayException(
                $"The server at {Host} answered {(int)response.StatusCode} {response.ReasonPhrase}."
            );
        if (response.StatusCode == HttpStatusCode.NotFound)
            return new RefusalException(
                $"There is no run card API at {_http.BaseAddress}. Give --server the address of the site's home page."
            );
        var problem = (await response.Content.ReadFromJsonAsync<Problem>(JsonFormat.Compact, cancellation))!;
        return response.StatusCode != HttpStatusCode.Unauthorized
            ? new ProblemException(problem)
            : new RefusalException(
                _http.DefaultRequestHeaders.Authorization is null
                    ? "The server needs a token. Set RUNCARDS_TOKEN."
                    : $"The server refused RUNCARDS_TOKEN: {problem.Detail}"
            );
    }

    private string Host => _http.BaseAddress!.GetLeftPart(UriPartial.Authority);
}
