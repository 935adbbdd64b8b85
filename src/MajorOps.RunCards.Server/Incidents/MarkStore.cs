using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Incidents;

internal sealed record StoredMark
{
    public required string IncidentId { get; init; }

    public required string Mark { get; init; }

    public required DateTimeOffset At { get; init; }

    public string? SetBy { get; init; }
}

internal static class MarkStore
{
    extension(Session db)
    {
        public async Task<Marks> MarksOf(Incident incident, Lifecycle lifecycle) =>
            Marks.Of(
                lifecycle,
                incident.DetectedAt,
                incident.ResolvedAt,
                await db.All<StoredMark>("SELECT * FROM incident_marks WHERE incident_id = @Id", new { incident.Id })
            );

        public async Task SaveMarks(Incident incident, Marks marks)
        {
            await db.Run("DELETE FROM incident_marks WHERE incident_id = @Id", new { incident.Id });
            foreach (
                var time in marks
                    .All()
                    .Where(time => time is { At: not null, Mark: not (Mark.Detected or Mark.Resolved) })
            )
                await db.Add(
                    "incident_marks",
                    new StoredMark
                    {
                        IncidentId = incident.Id,
                        Mark = time.Mark,
                        At = time.At!.Value,
                        SetBy = time.SetBy,
                    }
                );
        }
    }
}
