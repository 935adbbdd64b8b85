namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Finds the incidents that a request names.</summary>
internal sealed class IncidentReader(IncidentStore store)
{
    public async Task<Incident> Get(string idOrKey) =>
        await store.Find(idOrKey) ?? throw ProblemException.NotFound("incident", idOrKey);

    /// <summary>For a list's filter. Null when none is given; one that is not known matches nothing.</summary>
    public async Task<string?> IdForFilter(string? idOrKey)
    {
        if (string.IsNullOrEmpty(idOrKey))
            return null;

        var incident = await store.Find(idOrKey);
        return incident?.Id ?? idOrKey;
    }

    /// <summary>The incidents as the caller may see them. The filters are as a query gave them.</summary>
    public async Task<Listing<Incident>> List(
        string? status,
        string? severity,
        string? externalId,
        PageRequest page,
        Caller caller
    )
    {
        if (externalId is not null && !caller.MaySee(Visibility.Internal))
            throw ProblemException.Forbidden("'externalId' is not part of an incident's summary.");

        var filter = new IncidentFilter(
            QueryValues.ParseChoice<IncidentStatus>("status", status),
            QueryValues.ParseChoice<IncidentSeverity>("severity", severity),
            externalId
        );
        var incidents = await store.List(filter, page);
        return incidents.Select(incident => incident.AsSeenBy(caller));
    }
}
