using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>A stored payload, read with its source as that is now.</summary>
internal sealed record PayloadPreview(Source Source, PayloadReading Reading);

/// <summary>Tries a stored payload again. A script may be slow, so it is parsed outside any transaction.</summary>
internal sealed class PayloadReplayer(
    TransactionRunner<PayloadService> payloads,
    TransactionRunner<PayloadApplier> applier,
    PayloadParser parser,
    RepositoryFiles files
)
{
    private const int RecentPayloadsPreviewed = 5;

    /// <summary>Stores nothing. <paramref name="rule"/> stands in for the source's mapping or script.</summary>
    public async Task<PayloadPreview> Preview(string id, string? rule, CancellationToken cancellation)
    {
        var payload = await payloads.Read(service => service.Get(id), cancellation);
        var source = files.Integrations.FindSource(payload.Source)
            ?? throw ProblemException.Conflict($"The source '{payload.Source}' is no longer in the card repository.");
        if (rule is not null && source.Rule is null)
            throw ProblemException.Invalid("/rule", $"A source with 'type: {source.Type}' has no mapping or script.");

        var parsed = await parser.Parse(source, payload, rule, cancellation);
        return new PayloadPreview(source, new PayloadReading(payload, parsed));
    }

    /// <summary>What a rule would make of the source's other recent payloads.</summary>
    public async Task<List<PayloadReading>> PreviewOthers(
        PayloadPreview preview,
        string rule,
        CancellationToken cancellation
    )
    {
        var filter = new PayloadFilter(preview.Source.Name);
        var page = PageRequest.First(RecentPayloadsPreviewed);
        var recent = await payloads.Read(service => service.List(filter, page), cancellation);

        var readings = new List<PayloadReading>();
        foreach (var other in recent.Items.Where(other => other.Id != preview.Reading.Payload.Id))
        {
            var tried = await Preview(other.Id, rule, cancellation);
            readings.Add(new PayloadReading(other, tried.Reading.Parsed));
        }
        return readings;
    }

    /// <summary>Applies it at the time that it came, so that an old one reopens nothing.</summary>
    public async Task<StoredPayload> Replay(string id, CancellationToken cancellation)
    {
        var (source, reading) = await Preview(id, rule: null, cancellation);
        if (source.Mode == SourceMode.Maintenance)
            throw ProblemException.Conflict("The source is in maintenance.");
        if (reading.Payload.Status == PayloadStatus.Pending)
            throw ProblemException.Conflict("This payload is still waiting for its turn.");

        return await applier.Write(service => service.ApplyAgain(source, reading), cancellation);
    }

    /// <summary>Opens a drill incident with the payload's alerts.</summary>
    public async Task<Incident> Drill(string id, CancellationToken cancellation)
    {
        var (source, reading) = await Preview(id, rule: null, cancellation);
        var parsed = reading.Parsed;
        if (parsed.Alerts.Count == 0)
            throw ProblemException.Conflict($"This payload gives no alert to drill with. {parsed.Error}".Trim());

        return await applier.Write(service => service.ApplyAsDrill(source, parsed.Alerts), cancellation);
    }
}
