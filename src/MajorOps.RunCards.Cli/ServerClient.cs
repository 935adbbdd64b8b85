using System.CommandLine;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using MajorOps.RunCards.Server.Platform.Http;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli;

/// <summary>The server is down, out of reach or broken, as opposed to saying no.</summary>
internal sealed class ServerAwayException(string message) : UserFacingException(message);

/// <summary>Calls a run card server with the token in <c>RUNCARDS_TOKEN</c>.</summary>
internal sealed class ServerClient : IDisposable
{
    private readonly HttpClient _http;

    public ServerClient(string url, Terminal terminal)
    {
        var api = ApiAddress(url);
        var handler = new SocketsHttpHandler
        {
            // A redirect is a sign-in page or another host, and the token must not follow it.
            AllowAutoRedirect = false,
            ConnectTimeout = TimeSpan.FromSeconds(5),
            AutomaticDecompression = DecompressionMethods.All,
        };
        _http = new HttpClient(handler) { BaseAddress = api, Timeout = TimeSpan.FromSeconds(15) };
        _http.DefaultRequestHeaders.Authorization = ReadToken(api, terminal);
    }

    private string Host => _http.BaseAddress!.GetLeftPart(UriPartial.Authority);

    public static Option<string> Flag(
        bool required,
        string description = "The run card server. The token is read from RUNCARDS_TOKEN."
    )
    {
        var option = Flags.Text("--server", "URL", description);
        option.Required = required;
        return option;
    }

    public Task<T> Get<T>(string path, CancellationToken cancellation) =>
        Call<T>(HttpMethod.Get, path, body: null, cancellation);

    public async Task<T> Call<T>(HttpMethod method, string path, object? body, CancellationToken cancellation)
    {
        var answer = await Send(method, path, body, cancellation);
        try
        {
            return JsonSerializer.Deserialize<T>(answer, JsonFormat.Strict) ?? throw NotOurs();
        }
        catch (JsonException)
        {
            throw NotOurs();
        }
    }

    public async Task<byte[]> Send(HttpMethod method, string path, object? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, path);
        if (body is not null)
            request.Content = JsonContent.Create(body, options: JsonFormat.Compact);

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
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        request.Headers.Accept.Add(new MediaTypeWithQualityHeaderValue(mediaType));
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

    private static Uri ApiAddress(string url)
    {
        var api = Urls.IsWeb(url) ? new Uri(url.TrimEnd('/') + "/api/v1/") : null;
        if (api is not { UserInfo: "", Query: "" })
        {
            throw new UsageException(
                "--server must be an address such as https://runcards.corp.example, with no password or query in it."
            );
        }

        return api;
    }

    private static AuthenticationHeaderValue? ReadToken(Uri api, Terminal terminal)
    {
        var token = terminal.Variable("RUNCARDS_TOKEN")?.Trim();
        if (string.IsNullOrEmpty(token))
            return null;

        var isOneWord = token.All(letter => letter is > ' ' and <= '~');
        if (!isOneWord)
        {
            throw new UsageException(
                "RUNCARDS_TOKEN holds more than a token. Set it to the one line that 'runcards token create' printed."
            );
        }

        if (api is { Scheme: "http", IsLoopback: false })
            terminal.Note("warning: the server's address is not https, so the token travels unencrypted.");
        return new AuthenticationHeaderValue("Bearer", token);
    }

    private async Task<HttpResponseMessage> Exchange(
        HttpRequestMessage request,
        HttpCompletionOption completion,
        CancellationToken cancellation
    )
    {
        try
        {
            var response = await _http.SendAsync(request, completion, cancellation);
            if (response.IsSuccessStatusCode)
                return response;

            using (response)
                throw await ExplainRefusal(response, cancellation);
        }
        catch (Exception failure) when (failure is HttpRequestException or JsonException)
        {
            throw NoAnswer(failure.Message.TrimEnd('.'));
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw NoAnswer("it timed out");
        }
    }

    private ServerAwayException NoAnswer(string cause) => new($"The server at {Host} did not answer: {cause}.");

    private async Task<UserFacingException> ExplainRefusal(HttpResponseMessage response, CancellationToken cancellation)
    {
        var status = response.StatusCode;
        var isInTrouble = status is >= HttpStatusCode.InternalServerError or HttpStatusCode.TooManyRequests;
        var isOurError = response.Content.Headers.ContentType?.MediaType == Problem.ContentType;
        if (isInTrouble || !isOurError)
            return new ServerAwayException($"The server at {Host} answered {(int)status} {response.ReasonPhrase}.");

        if (status == HttpStatusCode.NotFound)
        {
            return new UserFacingException(
                $"There is no run card API at {_http.BaseAddress}. Give --server the address of the site's home page."
            );
        }

        var problem = await response.Content.ReadFromJsonAsync<Problem>(JsonFormat.Compact, cancellation);
        if (status != HttpStatusCode.Unauthorized)
            return new ProblemException(problem!);
        if (_http.DefaultRequestHeaders.Authorization is null)
            return new UserFacingException("The server needs a token. Set RUNCARDS_TOKEN.");

        return new UserFacingException($"The server refused RUNCARDS_TOKEN: {problem!.Detail}");
    }
}
