using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Posture;

[JsonConverter(typeof(CamelCaseEnum<ProposalState>))]
internal enum ProposalState
{
    Published,
    Pending,
    Superseded,
}

/// <summary>A line that a MIM put forward.</summary>
internal sealed record Proposal
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required string Line { get; init; }

    public string? Context { get; init; }

    public required ProposalState State { get; init; }

    /// <summary>Whether its window has yet to be settled.</summary>
    public required bool IsOpen { get; init; }

    public required string ProposedBy { get; init; }

    public required DateTimeOffset ProposedAt { get; init; }

    public required DateTimeOffset ObjectionsCloseAt { get; init; }

    /// <summary>What the roster gave for E and V when it was proposed.</summary>
    [JsonIgnore]
    public int RosterEscalation { get; init; }

    [JsonIgnore]
    public int RosterVendors { get; init; }

    /// <summary>Those still standing.</summary>
    [NotStored]
    public IReadOnlyList<Objection> Objections { get; init; } = [];
}

internal sealed record Objection
{
    public required string Id { get; init; }

    public required string PostureId { get; init; }

    public required string Line { get; init; }

    public string? Reason { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? WithdrawnAt { get; init; }
}

/// <summary>A line as leaders were told it. The database refuses to change or delete these.</summary>
internal sealed record PublishedLine
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required int Sequence { get; init; }

    public required string PostureId { get; init; }

    public required string Line { get; init; }

    public string? Context { get; init; }

    public required string PublishedBy { get; init; }

    public required DateTimeOffset PublishedAt { get; init; }
}

internal static class PostureStore
{
    extension(Session db)
    {
        public Task<List<PublishedLine>> LastLines(Incident incident, int count) =>
            db.All<PublishedLine>(
                "SELECT * FROM posture_lines WHERE incident_id = @Id ORDER BY sequence DESC LIMIT @count",
                new { incident.Id, count }
            );

        public async Task<Listing<PublishedLine>> ListLines(Incident incident, Paging page) =>
            page.Cut(
                await db.All<PublishedLine>(
                    "SELECT * FROM posture_lines WHERE incident_id = @Id AND sequence > @after ORDER BY sequence LIMIT @rows",
                    new
                    {
                        incident.Id,
                        after = page.AfterNumber() ?? 0,
                        rows = page.RowsToFetch(),
                    }
                ),
                line => line.Sequence
            );

        public Task AddLine(Proposal proposal, string line) =>
            db.Run(
                """
                INSERT INTO posture_lines (id, incident_id, sequence, posture_id, line, context, published_by, published_at)
                SELECT @lineId, @IncidentId, COALESCE(MAX(sequence), 0) + 1, @Id, @line, @Context, @ProposedBy, @Now FROM posture_lines WHERE incident_id = @IncidentId
                """,
                new
                {
                    lineId = db.NewId(),
                    proposal.IncidentId,
                    proposal.Id,
                    line,
                    proposal.Context,
                    proposal.ProposedBy,
                    db.Now,
                }
            );

        public async Task<Proposal?> OpenProposal(Incident incident) =>
            await db.WithObjections(
                await db.One<Proposal>(
                    "SELECT * FROM posture_proposals WHERE incident_id = @Id AND is_open",
                    new { incident.Id }
                )
            );

        public async Task<Proposal> GetProposal(Incident incident, string id) =>
            await db.WithObjections(
                await db.One<Proposal>(
                    "SELECT * FROM posture_proposals WHERE incident_id = @incident AND id = @id",
                    new { incident = incident.Id, id }
                )
            ) ?? throw ProblemException.NotFound("posture", id);

        public Task<List<string>> IncidentsWithClosedWindows() =>
            db.All<string>(
                "SELECT incident_id FROM posture_proposals WHERE is_open AND objections_close_at <= @Now",
                new { db.Now }
            );

        public Task SaveProposal(Proposal proposal) => db.Put("posture_proposals", proposal);

        public async Task<Objection> GetObjection(Incident incident, string id) =>
            await db.One<Objection>(
                "SELECT * FROM posture_objections WHERE incident_id = @incident AND id = @id",
                new { incident = incident.Id, id }
            ) ?? throw ProblemException.NotFound("objection", id);

        public Task SaveObjection(Incident incident, Objection it) =>
            db.Run(
                """
                INSERT INTO posture_objections (id, incident_id, posture_id, line, reason, author, created_at, withdrawn_at) VALUES (@Id, @incident, @PostureId, @Line, @Reason, @Author, @CreatedAt, @WithdrawnAt)
                ON CONFLICT (id) DO UPDATE SET posture_id = excluded.posture_id, withdrawn_at = excluded.withdrawn_at
                """,
                new
                {
                    it.Id,
                    incident = incident.Id,
                    it.PostureId,
                    it.Line,
                    it.Reason,
                    it.Author,
                    it.CreatedAt,
                    it.WithdrawnAt,
                }
            );

        private async Task<Proposal?> WithObjections(Proposal? proposal) =>
            proposal is null
                ? null
                : proposal with
                {
                    Objections = await db.All<Objection>(
                        "SELECT * FROM posture_objections WHERE posture_id = @Id AND withdrawn_at IS NULL ORDER BY id",
                        new { proposal.Id }
                    ),
                };
    }
}
