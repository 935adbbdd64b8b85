namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>What a route says of itself in the OpenAPI document.</summary>
internal static class RouteDescriptions
{
    /// <summary>Names an operation for generated clients, and says what it does.</summary>
    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary);

    public static RouteHandlerBuilder MayConflict(this RouteHandlerBuilder route) =>
        route.ProducesProblem(StatusCodes.Status409Conflict);
}
