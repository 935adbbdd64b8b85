using System.Text.Json.Nodes;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Alerts;

/// <summary>Keeps an incident in step with another tool's. Only what changed there is changed here, so a MIM's own edits stand.</summary>
internal sealed class Mirror(Session db, Source source, Lifecycle lifecycle)
{
    private readonly IncidentCommand _command = IncidentCommand.For(source.Name, db, lifecycle);

    /// <summary>Returns a line for the payload's log, if there is something to say.</summary>
    public async Task<string?> Follow(MirroredIncident now)
    {
        now = now with
        {
            ExternalId = Alert.Short(now.ExternalId),
            Marks = now.Marks.ToDictionary(mark => mark.Key, mark => mark.Value < db.Now ? mark.Value : db.Now),
        };
        var (id, state) = await db.One<(string? Id, string? State)>(
            "SELECT incident_id, state FROM mirrors WHERE source = @Name AND external_id = @ExternalId",
            new { source.Name, now.ExternalId }
        );
        var before = state is null ? null : ColumnTypes.FromJson<MirroredIncident>(state);
        if (
            now.UpdatedAt < before?.UpdatedAt
            || (
                before?.Status == MirroredStatus.Resolved
                && now.Status != MirroredStatus.Resolved
                && !(now.UpdatedAt > (before.UpdatedAt ?? before.Marks.GetValueOrDefault(Mark.Resolved)))
            )
        )
            return "Nothing shows that this is newer than what is already known, so it changed nothing.";

        // Someone may have declared it here by hand, with the other tool's id.
        id ??= await db.One<string>(
            "SELECT id FROM incidents WHERE external_id = @ExternalId AND id NOT IN (SELECT incident_id FROM mirrors) ORDER BY number DESC",
            new { now.ExternalId }
        );
        if (id is null && now.Severity < source.OpensIncidentAt)
            return $"It is below {source.OpensIncidentAt}, so it is not mirrored.";
        var (fields, known) = (FieldsOf(now), before is null ? [] : FieldsOf(before));
        var change = Body<IncidentChange>.Of(
            fields
                .Where(field =>
                    !JsonNode.DeepEquals(field.Value, known[field.Key])
                    && (field.Value is not null || field.Key != "resolvedAt")
                )
                .ToDictionary()
        );
        var incident = id is null
            ? await _command.Declare(change.Read())
            : await _command.Change(await db.GetIncident(id), change);
        await db.Run(
            "INSERT INTO mirrors (source, external_id, incident_id, state) VALUES (@Name, @ExternalId, @Id, @state) ON CONFLICT (source, external_id) DO UPDATE SET state = excluded.state",
            new
            {
                source.Name,
                now.ExternalId,
                incident.Id,
                state = ColumnTypes.ToJson(now),
            }
        );
        return await FollowMarks(incident, now, before);
    }

    private static JsonObject FieldsOf(MirroredIncident it)
    {
        // It was known of by the time that anyone first acted on it.
        var detected = it
            .Marks.Where(mark => mark.Key != Mark.Started)
            .Select(mark => (DateTimeOffset?)mark.Value)
            .Min();
        return System
            .Text.Json.JsonSerializer.SerializeToNode(
                new
                {
                    title = Alert.Line(it.Title, 300),
                    it.Severity,
                    it.Status,
                    it.ExternalId,
                    description = it.Description is null ? null : Prose.Cut(it.Description, 20_000),
                    customerImpactSummary = it.CustomerImpact is null ? null : Prose.Cut(it.CustomerImpact, 5000),
                    bridgeUrl = it.BridgeUrl?.Length > 2000 ? null : it.BridgeUrl,
                    affectedSystems = it.Systems.Select(name => Alert.Line(name, 200)).Take(100),
                    detectedAt = detected,
                    resolvedAt = it.Status == MirroredStatus.Resolved
                    && it.Marks.TryGetValue(Mark.Resolved, out var resolved)
                        ? resolved
                        : (DateTimeOffset?)null,
                },
                JsonFormat.Compact
            )!
            .AsObject();
    }

    private async Task<string?> FollowMarks(Incident incident, MirroredIncident now, MirroredIncident? before)
    {
        // The other tool keeps the marks of a recovery that did not last.
        var last = incident.ResolvedAt is not null
            ? int.MaxValue
            : lifecycle.PlaceOf(Mark.Mitigated) - (incident.Status == IncidentStatus.Active ? 1 : 0);
        var marks =
            from mark in now.Marks
            let ours = lifecycle.MarkSpelt(mark.Key)?.Slug
            where
                ours is not (null or Mark.Detected or Mark.Resolved)
                && lifecycle.PlaceOf(ours) <= last
                && (before?.Status != now.Status || before.Marks.GetValueOrDefault(mark.Key) != mark.Value)
            select new MarkChange(ours, mark.Value);
        try
        {
            await _command.Correct(incident, marks);
            return null;
        }
        catch (ProblemException refused)
        {
            return $"Its times were not taken. {refused.Message}";
        }
    }
}
