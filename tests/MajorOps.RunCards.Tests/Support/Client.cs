using System.Net.Http.Headers;
using System.Net.ServerSentEvents;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Support;

internal sealed record Answer(int Status, string Text, HttpResponseHeaders Headers, string? ContentType)
{
    public JsonNode Json => JsonNode.Parse(Text)!;

    public List<JsonNode> Items => [.. Is(200).Json["items"]!.AsArray().OfType<JsonNode>()];

    public string Id => this["id"]!;

    /// <summary>A value as text, by a path such as <c>content.rto</c>.</summary>
    public string? this[string path] => Json.At(path);

    public Answer Is(int status)
    {
        Assert.True(Status == status, $"Expected {status}, but got {Status}: {Text}");
        Assert.True(
            status < 400 || ContentType is "application/problem+json" or "text/html",
            $"An error came as {ContentType}."
        );
        return this;
    }

    public IEnumerable<string?> Pointers() =>
        Is(422).Json["errors"]!.AsArray().Select(error => error.At("pointer")).Order(StringComparer.Ordinal);
}

/// <summary>Speaks HTTP as one user. A path without a leading slash is under <c>/api/v1/</c>.</summary>
internal sealed class Client(string url, string? token, string email) : IDisposable
{
    private readonly HttpClient _http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            MaxResponseDrainSize = 0,
        }
    )
    {
        BaseAddress = new(url + "/api/v1/"),
    };

    public string Token => token!;

    public string Email => email;

    public Task<Answer> Get(string path, params (string, string)[] headers) => Send("GET", path, null, headers);

    public Task<Answer> Post(string path, object? body = null, params (string, string)[] headers) =>
        Send("POST", path, body, headers);

    public Task<Answer> Put(string path, object body) => Send("PUT", path, body);

    public Task<Answer> Patch(string path, object body) => Send("PATCH", path, body);

    public Task<Answer> Delete(string path) => Send("DELETE", path, null);

    public async Task<Answer> Create(string path, object? body) => (await Post(path, body)).Is(201);

    public async Task<Answer> Send(
        string method,
        string path,
        object? body,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(new(method), path)
        {
            Content =
                body as HttpContent
                ?? (
                    body is null
                        ? null
                        : new ByteArrayContent(
                            body as byte[] ?? Encoding.UTF8.GetBytes(body as string ?? JsonSerializer.Serialize(body))
                        )
                ),
        };
        if (request.Content is { Headers.ContentType: null } content)
            content.Headers.ContentType = new("application/json");
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        using var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        var type = response.Content.Headers.ContentType?.MediaType;
        return new(
            (int)response.StatusCode,
            type == "text/event-stream" ? "" : await response.Content.ReadAsStringAsync(),
            response.Headers,
            type
        );
    }

    /// <summary>Opens an event stream. It is open once this returns.</summary>
    public async Task<IAsyncEnumerator<SseItem<string>>> Listen(string path, string? lastEventId = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path)
        {
            Headers = { Authorization = new("Bearer", token) },
        };
        request.Headers.TryAddWithoutValidation("Last-Event-ID", lastEventId);
        var response = (
            await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead)
        ).EnsureSuccessStatusCode();
        return SseParser
            .Create(await response.Content.ReadAsStreamAsync())
            .EnumerateAsync(new CancellationTokenSource(TimeSpan.FromMinutes(1)).Token)
            .GetAsyncEnumerator();
    }

    public void Dispose() => _http.Dispose();
}

internal static class JsonPaths
{
    public static string? At(this JsonNode? node, string path) =>
        path.Split('.')
            .Aggregate(node, (parent, key) => parent is JsonArray items ? items[int.Parse(key, null)] : parent?[key])
            ?.ToString();

    /// <summary>A copy with one value set, by a path such as <c>content.rto</c>.</summary>
    public static JsonNode Set(this JsonNode node, string path, JsonNode? value)
    {
        var (copy, keys) = (node.DeepClone(), path.Split('.'));
        keys[..^1]
            .Aggregate(copy, (parent, key) => parent is JsonArray items ? items[int.Parse(key, null)]! : parent[key]!)[
            keys[^1]
        ] = value;
        return copy;
    }
}
