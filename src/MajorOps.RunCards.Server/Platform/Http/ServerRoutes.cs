namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>The three places where a module can put a route.</summary>
internal sealed class ServerRoutes
{
    public static readonly string[] GetOrHead = [HttpMethods.Get, HttpMethods.Head];

    public ServerRoutes(IEndpointRouteBuilder app)
    {
        Bare = app;
        Pages = app.MapGroup("").WithMetadata(TransactionMode.ByMethod).RequireRateLimiting(RateLimits.PerCaller);
        Api = Pages.MapGroup("/api/v1");
    }

    /// <summary>Under <c>/api/v1</c>. Each request is one transaction, and counts towards the caller's limit.</summary>
    public RouteGroupBuilder Api { get; }

    /// <summary>As <see cref="Api"/>, from the server's root.</summary>
    public RouteGroupBuilder Pages { get; }

    /// <summary>From the server's root, with no transaction and no limit.</summary>
    public IEndpointRouteBuilder Bare { get; }
}
