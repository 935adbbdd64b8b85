namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>The id of a payload that has been stored.</summary>
internal sealed record Receipt(string Id);

/// <summary>The route that sources send to. A source's own credentials let it in, and it has no rate limit.</summary>
internal static class IntakeEndpoints
{
    public static void Map(IEndpointRouteBuilder app)
    {
        app.MapPost("/api/v1/intake/{name}", Receive)
            .WithTags("Alerts")
            .AllowAnonymous()
            .WithMetadata(TransactionMode.None)
            .Produces<Receipt>(StatusCodes.Status202Accepted)
            .Named(
                "receivePayload",
                "Send a payload of any format, with the source's token or signature. 401 if that is wrong"
            );
    }

    private static Task<IResult> Receive(HttpContext http, PayloadIntake intake, string name) =>
        intake.Receive(http, name);
}
