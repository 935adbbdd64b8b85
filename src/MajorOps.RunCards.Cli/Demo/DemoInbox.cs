using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace MajorOps.RunCards.Cli.Demo;

/// <summary>Takes the demo's messages on loopback, so that they are really sent and yet reach nobody.</summary>
internal sealed class DemoInbox(WebApplication app) : IAsyncDisposable
{
    private readonly string _secret = RandomNumberGenerator.GetHexString(32, lowercase: true);

    public string Url => app.Urls.First();

    public static async Task<DemoInbox> Start(CancellationToken cancellation)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        app.Run(_ => Task.CompletedTask);
        await app.StartAsync(cancellation);
        return new(app);
    }

    /// <summary>Stands in for the environment, so that the demo never finds a real service's address there.</summary>
    public string Variable(string name) => name.EndsWith("_URL", StringComparison.Ordinal) ? Url : _secret;

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
