using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Takes a source's payloads in. Each is on disk before its 202.</summary>
internal sealed class PayloadIntake(
    RepositoryFiles files,
    IntakeWriter writer,
    IntakeRefusals refusals,
    TimeProvider clock
)
{
    public async Task<IResult> Receive(HttpContext http, string sourceName)
    {
        var body = await RequestBody.Load(http);
        var source = files.Integrations.FindSource(sourceName);
        if (source is null || !SourceCredentials.AreValid(source, http.Request, body))
            return refusals.Refuse(http, sourceName, source);

        var id = await writer.Store(ToPayload(source, http.Request, body), http.RequestAborted);
        return Results.Accepted(value: new Receipt(id));
    }

    // Its id and number are given when it is stored.
    private StoredPayload ToPayload(Source source, HttpRequest request, byte[] body) =>
        new()
        {
            Id = "",
            Number = 0,
            Source = source.Name,
            ReceivedAt = clock.GetUtcNow().ToStoredPrecision(),
            Mode = source.Mode,
            Headers = SourceCredentials.RemoveFrom(request.Headers, source),
            Query = SourceCredentials.RemoveFrom(request.Query, source),
            Body = source.RedactCredentials(Payload.Decode(body, request.ContentType)),
        };
}
