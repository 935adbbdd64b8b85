using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Incidents;

/// <summary>What was learned. Every incident can have one; <see cref="Required"/> says whether it must.</summary>
internal sealed record AfterAction
{
    public required string IncidentId { get; init; }

    public string? Summary { get; init; }

    public DateTimeOffset? CompletedAt { get; init; }

    public DateTimeOffset? DueAt { get; init; }

    public bool Required => DueAt is not null;

    public bool Overdue { get; init; }
}

[Edits(typeof(AfterAction))]
internal sealed record AfterActionChange(
    [Reads("text", 100_000)] string? Summary = null,
    DateTimeOffset? CompletedAt = null
);

internal sealed record ActionItem
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required string Title { get; init; }

    public required string Agency { get; init; }

    public required string Owner { get; init; }

    public required DateTimeOffset DueAt { get; init; }

    public DateTimeOffset? DoneAt { get; init; }
}

[Edits(typeof(ActionItem))]
internal sealed record NewActionItem(
    [Reads("line", 500)] string Title,
    [Reads("line")] string Agency,
    [Reads("line")] string Owner,
    DateTimeOffset DueAt,
    DateTimeOffset? DoneAt = null
);

[Edits(typeof(ActionItem))]
internal sealed record ActionItemChange(
    [Reads("line", 500)] string? Title = null,
    [Reads("line")] string? Agency = null,
    [Reads("line")] string? Owner = null,
    DateTimeOffset? DueAt = null,
    DateTimeOffset? DoneAt = null
);

internal static class AfterActions
{
    private const string SelectItems =
        "SELECT i.*, a.slug AS agency FROM action_items i JOIN agencies a ON a.id = i.agency_id";

    extension(Session db)
    {
        public async Task<AfterAction> AfterActionOf(Incident incident)
        {
            var written = await db.One<AfterAction>(
                "SELECT * FROM after_actions WHERE incident_id = @Id",
                new { incident.Id }
            ) ?? new() { IncidentId = incident.Id };
            return written with
            {
                DueAt = incident.AfterActionDueAt(),
                Overdue = written.CompletedAt is null && incident.AfterActionDueAt() < db.Now,
            };
        }

        public async Task<AfterAction> SaveAfterAction(
            Incident incident,
            Body<AfterActionChange> body,
            Caller caller,
            IncidentCommand rules
        )
        {
            var (before, change, mistakes) = (await db.AfterActionOf(incident), body.Read(), new Mistakes(db.Now));
            var (summary, completedAt) = (
                body.Or("summary", change.Summary, before.Summary),
                body.Or("completedAt", change.CompletedAt, before.CompletedAt)
            );
            mistakes.Happened("completedAt", completedAt);
            if (completedAt is not null && summary is null)
                mistakes.Add("summary", "A completed After Action needs a summary.");
            mistakes.ThrowIfAny();
            if (incident.ResolvedAt is not null)
                await rules.FollowAfterAction(incident, completedAt);

            await db.Run(
                "INSERT INTO after_actions (incident_id, summary, completed_at) VALUES (@Id, @summary, @completedAt) ON CONFLICT (incident_id) DO UPDATE SET summary = excluded.summary, completed_at = excluded.completed_at",
                new
                {
                    incident.Id,
                    summary,
                    completedAt,
                }
            );
            if (summary != before.Summary || completedAt != before.CompletedAt)
                await db.Log(
                    incident,
                    caller.Name,
                    TimelineEventType.Action,
                    completedAt is not null && before.CompletedAt is null
                        ? "After Action completed"
                        : "After Action edited"
                );
            return await db.AfterActionOf(incident);
        }

        public async Task<Listing<ActionItem>> ListActionItems(Incident incident, Paging page) =>
            page.Cut(
                await db.All<ActionItem>(
                    $"{SelectItems} WHERE i.incident_id = @Id AND i.id > @after ORDER BY i.id LIMIT @rows",
                    new
                    {
                        incident.Id,
                        after = page.After(),
                        rows = page.RowsToFetch(),
                    }
                ),
                item => item.Id
            );

        public async Task<ActionItem> GetActionItem(Incident incident, string id) =>
            await db.One<ActionItem>(
                $"{SelectItems} WHERE i.incident_id = @incident AND i.id = @id",
                new { incident = incident.Id, id }
            ) ?? throw ProblemException.NotFound("action item", id);

        public Task<ActionItem> AddActionItem(Incident incident, NewActionItem input, Caller caller) =>
            db.SaveActionItem(
                incident,
                null,
                new()
                {
                    Id = db.NewId(),
                    IncidentId = incident.Id,
                    Title = input.Title,
                    Agency = input.Agency,
                    Owner = input.Owner,
                    DueAt = input.DueAt,
                    DoneAt = input.DoneAt,
                },
                caller
            );

        public async Task<ActionItem> ChangeActionItem(
            Incident incident,
            string id,
            Body<ActionItemChange> body,
            Caller caller
        )
        {
            var (item, change) = (await db.GetActionItem(incident, id), body.Read());
            return await db.SaveActionItem(
                incident,
                item,
                item with
                {
                    Title = change.Title ?? item.Title,
                    Agency = change.Agency ?? item.Agency,
                    Owner = change.Owner ?? item.Owner,
                    DueAt = change.DueAt ?? item.DueAt,
                    DoneAt = body.Or("doneAt", change.DoneAt, item.DoneAt),
                },
                caller
            );
        }

        private async Task<ActionItem> SaveActionItem(
            Incident incident,
            ActionItem? before,
            ActionItem item,
            Caller caller
        )
        {
            var (agency, mistakes) = (await db.FindAgency(item.Agency), new Mistakes(db.Now));
            if (agency is null)
                mistakes.Add("agency", await db.NoSuchAgency(item.Agency));
            mistakes.Happened("doneAt", item.DoneAt);
            mistakes.ThrowIfAny();
            if (before is null || IncidentLog.Edits(before, item) is not null)
                await db.Log(
                    incident,
                    caller.Name,
                    TimelineEventType.Action,
                    $"Action item{(before is null ? "" : " changed")}: {item.Title}",
                    before is null ? $"For {item.Owner}" : IncidentLog.Edits(before, item)
                );

            await db.Run(
                """
                INSERT INTO action_items (id, incident_id, title, agency_id, owner, due_at, done_at) VALUES (@Id, @IncidentId, @Title, @agencyId, @Owner, @DueAt, @DoneAt)
                ON CONFLICT (id) DO UPDATE SET title = excluded.title, agency_id = excluded.agency_id, owner = excluded.owner, due_at = excluded.due_at, done_at = excluded.done_at
                """,
                new
                {
                    item.Id,
                    item.IncidentId,
                    item.Title,
                    agencyId = agency!.Id,
                    item.Owner,
                    item.DueAt,
                    item.DoneAt,
                }
            );
            return await db.GetActionItem(incident, item.Id);
        }
    }
}
