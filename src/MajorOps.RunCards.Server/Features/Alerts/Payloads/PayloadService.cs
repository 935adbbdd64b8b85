using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Shows the sources and their stored payloads.</summary>
internal sealed class PayloadService(PayloadStore payloads, RepositoryFiles files)
{
    public async Task<StoredPayload> Get(string id) =>
        await payloads.Find(id) ?? throw ProblemException.NotFound("payload", id);

    public Task<Listing<StoredPayload>> List(PayloadFilter filter, PageRequest page) => payloads.List(filter, page);

    public async Task<List<SourceState>> ListSources()
    {
        var states = new List<SourceState>();
        foreach (var source in files.Integrations.Sources)
        {
            var lastPayloadAt = await payloads.FindLastReceivedAt(source.Name);
            states.Add(new SourceState(source.Name, source.Type, source.Mode, source.Problem, lastPayloadAt));
        }
        return states;
    }

    /// <summary>What is wrong in the sources' files.</summary>
    public List<Finding> ListSourceErrors() => [.. files.Integrations.ErrorsIn("sources")];

    /// <summary>The mapping or script of the payload's source, if it has one.</summary>
    public string? FindRule(StoredPayload payload) => files.Integrations.FindSource(payload.Source)?.Rule;
}
