using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace MajorOps.RunCards.Tests.Support;

internal sealed record Received(string Path, IReadOnlyDictionary<string, string> Headers, string Body)
{
    public JsonNode Json => JsonNode.Parse(Body)!;

    public string? Form(string name) => QueryHelpers.ParseQuery(Body).GetValueOrDefault(name);
}

/// <summary>A web server on loopback that keeps what it is sent, and answers as a test tells it to.</summary>
internal sealed class Receiver : IAsyncDisposable
{
    private WebApplication? _app;

    public string Url { get; private set; } = "http://127.0.0.1:0";

    /// <summary>Every request, as it arrives.</summary>
    public ConcurrentQueue<Received> Tried { get; } = [];

    /// <summary>Those that got a 2xx.</summary>
    public ConcurrentQueue<Received> Taken { get; } = [];

    public Func<Received, HttpContext, Task> Answer { get; set; } = (_, _) => Task.CompletedTask;

    public static async Task<Receiver> Start()
    {
        var receiver = new Receiver();
        await receiver.Listen();
        return receiver;
    }

    public List<Received> At(string path) =>
        [.. Taken.Where(request => request.Path.StartsWith(path, StringComparison.Ordinal))];

    public void AnswerWith(Func<Received, int> status) =>
        Answer = (request, http) => Task.FromResult(http.Response.StatusCode = status(request));

    public async Task Listen()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls(Url);
        _app = builder.Build();
        _app.UseWebSockets();
        _app.Run(async http =>
        {
            var request = new Received(
                http.Request.Path + http.Request.QueryString,
                http.Request.Headers.ToDictionary(
                    header => header.Key,
                    header => header.Value.ToString(),
                    StringComparer.OrdinalIgnoreCase
                ),
                http.WebSockets.IsWebSocketRequest ? "" : await new StreamReader(http.Request.Body).ReadToEndAsync()
            );
            Tried.Enqueue(request);
            await Answer(request, http);
            if (http.Response.StatusCode < 300 && !http.RequestAborted.IsCancellationRequested)
                Taken.Enqueue(request);
        });
        await _app.StartAsync();
        Url = _app.Urls.First();
    }

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _app, null) is not { } app)
            return;
        await app.StopAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
    }
}
