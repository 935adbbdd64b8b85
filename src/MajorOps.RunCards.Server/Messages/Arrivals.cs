using System.ComponentModel;
using System.Security.Cryptography;
using System.Text;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole;

namespace MajorOps.RunCards.Server.Messages;

/// <summary>All that someone who holds a page's link is shown.</summary>
internal sealed record Arrival(
    string Key,
    string Title,
    IncidentSeverity Severity,
    string TeamName,
    string? BridgeUrl,
    DateTimeOffset PagedAt,
    DateTimeOffset? AcknowledgedAt,
    DateTimeOffset? ArrivedAt
);

internal enum ArrivalStep
{
    Acknowledged,
    Arrived,
}

/// <summary>A page's "I'm here" link. It needs no account, so it is signed, and it ends with the need for the team.</summary>
internal static class Arrivals
{
    public const string Route = "/api/v1/arrivals";

    private const int SignatureBytes = 16;

    public static void MapArrivals(this RouteGroupBuilder api)
    {
        var arrivals = api.MapGroup("/arrivals/{token}").WithTags("Messages").AllowAnonymous();

        // Mail scanners and chat previews open every link, so opening one does nothing.
        arrivals
            .MapGet("/", async (HttpContext http, Session db, string token) => Answer(http, await Open(db, token)))
            .Produces<Arrival>()
            .MayConflict()
            .Named(
                "getArrival",
                "What a page's link is for. It changes nothing, and gives a browser a page with buttons"
            );
        arrivals
            .MapPost("/", Arrive)
            .Produces<Arrival>()
            .MayConflict()
            .Named("arrive", "Say that the paged team is here, which stops its escalation");
    }

    public static async Task<string> ArrivalToken(this Session db, TeamPage page)
    {
        await db.Run(
            "INSERT INTO signing_keys (purpose, secret) VALUES ('arrivals', @secret) ON CONFLICT (purpose) DO NOTHING",
            new { secret = RandomNumberGenerator.GetHexString(64) }
        );
        return page.Id + await Signature(db, page.Id);
    }

    private static async Task<string?> Signature(Session db, string pageId) =>
        await db.One<string>("SELECT secret FROM signing_keys WHERE purpose = 'arrivals'") is { } key
            ? Convert.ToHexStringLower(
                HMACSHA256
                    .HashData(Encoding.UTF8.GetBytes(key), Encoding.UTF8.GetBytes(pageId))
                    .AsSpan(0, SignatureBytes)
            )
            : null;

    private static async Task<(Incident Incident, TeamPage Page)> Open(Session db, string token)
    {
        var id = token[..Math.Max(0, token.Length - 2 * SignatureBytes)];
        if (
            await Signature(db, id) is not { } signature
            || !CryptographicOperations.FixedTimeEquals(
                Encoding.UTF8.GetBytes(id + signature),
                Encoding.UTF8.GetBytes(token)
            )
        )
            throw new ProblemException(
                new(
                    StatusCodes.Status404NotFound,
                    "This link is not one that a page gave out. Check that all of it was copied."
                )
            );
        var incident = await db.GetIncident(
            (await db.One<string>("SELECT incident_id FROM team_pages WHERE id = @id", new { id }))!
        );
        var page = await db.GetPage(incident, id);
        return incident.ResolvedAt is null && page.ReleasedAt is null
            ? (incident, page)
            : throw ProblemException.Conflict(
                $"You are no longer needed: {(incident.ResolvedAt is null ? "the team has been released" : "the incident is resolved")}."
            );
    }

    private static async Task<IResult> Arrive(
        HttpContext http,
        Session db,
        string token,
        [Description("arrived (the default), or acknowledged.")] string? step
    )
    {
        var (incident, page) = await Open(db, token);
        var arrivedAt = page.ArrivedAt
            ?? (Filters.Choice<ArrivalStep>("step", step) == ArrivalStep.Acknowledged ? null : db.Now);
        return Answer(
            http,
            (
                incident,
                await db.SavePage(
                    incident,
                    page,
                    page with
                    {
                        AcknowledgedAt = page.AcknowledgedAt ?? page.ArrivedAt ?? db.Now,
                        ArrivedAt = arrivedAt,
                    },
                    $"{page.TeamName}, by the page's link"
                )
            )
        );
    }

    private static IResult Answer(HttpContext http, (Incident Incident, TeamPage Page) it)
    {
        var arrival = new Arrival(
            it.Incident.Key,
            (it.Incident.IsDrill ? "[DRILL] " : "") + it.Incident.Title,
            it.Incident.Severity,
            it.Page.TeamName,
            it.Incident.BridgeUrl,
            it.Page.PagedAt,
            it.Page.AcknowledgedAt,
            it.Page.ArrivedAt
        );
        return ProblemMiddleware.WantsPage(http.Request)
            ? new ArrivalPage(http, arrival).Answer()
            : Results.Ok(arrival);
    }
}
