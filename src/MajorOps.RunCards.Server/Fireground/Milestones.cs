using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Fireground;

/// <summary>A report to stakeholders and executives. Every role reads all of it, and it cannot be changed.</summary>
internal sealed record Milestone : IPart
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required int Sequence { get; init; }

    public required string Title { get; init; }

    public required string Body { get; init; }

    public required IncidentStatus StatusAtCut { get; init; }

    public DateTimeOffset? NextUpdateEta { get; init; }

    public required string CutBy { get; init; }

    public required DateTimeOffset CutAt { get; init; }

    public required bool IsResolution { get; init; }
}

/// <summary>Without <paramref name="MicroUpdateIds"/>, it captures every note that no milestone has yet.</summary>
[Edits(typeof(Milestone))]
internal sealed record NewMilestone(
    [Reads("line", 300)] string Title,
    [Reads("text", 20_000)] string Body,
    DateTimeOffset? NextUpdateEta = null,
    bool? IsResolution = null,
    [Reads("line")] IReadOnlyList<string>? MicroUpdateIds = null
);

/// <summary>Text to start from, the Tier 2 card that it came from, and the newest of the notes that would be captured.</summary>
internal sealed record MilestoneDraft(
    string Title,
    string Body,
    string? RunCardId,
    int Uncaptured,
    IReadOnlyList<MicroUpdate> MicroUpdates
);

internal static class Milestones
{
    extension(Session db)
    {
        public Task<List<Milestone>> LastMilestones(Incident incident, int count) =>
            db.All<Milestone>(
                "SELECT * FROM milestones WHERE incident_id = @Id ORDER BY sequence DESC LIMIT @count",
                new { incident.Id, count }
            );

        public async Task<Listing<Milestone>> ListMilestones(Incident incident, Paging page) =>
            page.Cut(
                await db.All<Milestone>(
                    "SELECT * FROM milestones WHERE incident_id = @Id AND sequence > @after ORDER BY sequence LIMIT @rows",
                    new
                    {
                        incident.Id,
                        after = page.AfterNumber() ?? 0,
                        rows = page.RowsToFetch(),
                    }
                ),
                milestone => milestone.Sequence
            );

        public async Task<Milestone> GetMilestone(Incident incident, string id) =>
            await db.FindPart<Milestone>("milestones", incident, id)
            ?? throw ProblemException.NotFound("milestone", id);

        public async Task<MilestoneDraft> DraftMilestone(Incident incident)
        {
            // A linked Tier 2 card as it was read, or else the parent of a linked Tier 3 card as it is.
            var (id, content) = await db.One<(string? Id, string? Content)>(
                """
                SELECT COALESCE(parent.id, v.runcard_id), COALESCE(parent.content, v.content)
                FROM incident_runcards l JOIN runcard_versions v ON v.runcard_id = l.runcard_id AND v.version = l.version LEFT JOIN runcards parent ON parent.id = v.parent_id
                WHERE l.incident_id = @Id AND (l.tier = 2 OR parent.id IS NOT NULL) ORDER BY l.tier, l.id LIMIT 1
                """,
                new { incident.Id }
            );
            var can = content is null ? null : ColumnTypes.FromJson<Tier2Content>(content).CanTemplate;
            var notes = await db.ListEntries<MicroUpdate>(
                "micro_updates",
                incident,
                Paging.Of(50),
                newestFirst: true,
                "AND milestone_id IS NULL"
            );
            return new(
                incident.Title,
                $"Conditions: {can?.Conditions}\nActions: {can?.Actions}\nNeeds: {can?.Needs}",
                id,
                await db.CountUncapturedNotes(incident),
                [.. notes.Items.Reverse()]
            );
        }

        public async Task<Milestone> CutMilestone(
            Incident incident,
            NewMilestone input,
            bool capturesAll,
            Caller caller
        )
        {
            var milestone = await db.Add(
                "milestones",
                new Milestone
                {
                    Id = db.NewId(),
                    IncidentId = incident.Id,
                    Sequence = await db.LastMilestones(incident, 1) is [var last] ? last.Sequence + 1 : 1,
                    Title = input.Title,
                    Body = input.Body,
                    StatusAtCut = incident.Status,
                    NextUpdateEta = input.NextUpdateEta,
                    CutBy = caller.Name,
                    CutAt = db.Now,
                    IsResolution = input.IsResolution ?? incident.ResolvedAt is not null,
                }
            );
            const string Capture =
                "UPDATE micro_updates SET milestone_id = @Id WHERE incident_id = @IncidentId AND milestone_id IS NULL";
            if (capturesAll)
                await db.Run(Capture, milestone);
            var mistakes = new Mistakes(db.Now);
            foreach (
                var (index, note) in (input.MicroUpdateIds ?? [])
                    .Select(id => id.ToUpperInvariant())
                    .Index()
                    .DistinctBy(pair => pair.Item)
            )
            {
                if (
                    await db.Run(
                        $"{Capture} AND id = @note",
                        new
                        {
                            milestone.Id,
                            milestone.IncidentId,
                            note,
                        }
                    ) == 0
                )
                    mistakes.Add(
                        $"microUpdateIds/{index}",
                        $"{Prose.Quote(note)} is not a micro-update of {incident.Key}, or an earlier milestone has captured it."
                    );
            }
            mistakes.ThrowIfAny();

            await db.Run(
                "UPDATE incidents SET last_communicated_at = @Now, next_update_eta = @eta WHERE id = @Id",
                new
                {
                    db.Now,
                    eta = incident.ResolvedAt is null ? milestone.NextUpdateEta : null,
                    incident.Id,
                }
            );
            await db.Log(
                incident,
                caller.Name,
                TimelineEventType.Update,
                $"Milestone {milestone.Sequence}: {milestone.Title}",
                milestone.Body,
                Visibility.Public
            );
            await db.Record("milestone.published", incident.Id, caller.Email, milestone, isPublic: true);
            return milestone;
        }
    }
}
