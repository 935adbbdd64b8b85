using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.FileProviders;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>A plain web server on loopback that serves a folder under a sub-path, and can be made to fail.</summary>
internal sealed class StaticHost : IAsyncDisposable
{
    private const string SubPath = "/ops/cards";

    private readonly WebApplication _app;

    private StaticHost(string folder)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Use(
            (http, next) =>
            {
                Served.Enqueue(http.Request.Path.Value![SubPath.Length..]);
                http.Request.Headers.Remove("If-None-Match");
                http.Request.Headers.Remove("If-Modified-Since");
                return (Fault ?? next)(http);
            }
        );
        _app.UseFileServer(
            new FileServerOptions { RequestPath = SubPath, FileProvider = new PhysicalFileProvider(folder) }
        );
    }

    public string Url { get; private set; } = "";

    public RequestDelegate? Fault { get; set; }

    public System.Collections.Concurrent.ConcurrentQueue<string> Served { get; } = [];

    public static async Task<StaticHost> Start(string folder)
    {
        var host = new StaticHost(folder);
        await host._app.StartAsync();
        host.Url = $"{host._app.Urls.First()}{SubPath}/";
        return host;
    }

    public Task Stop() => _app.StopAsync(new CancellationToken(canceled: true));

    public async ValueTask DisposeAsync()
    {
        await Stop();
        await _app.DisposeAsync();
    }
}
