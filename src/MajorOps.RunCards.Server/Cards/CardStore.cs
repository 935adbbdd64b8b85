using System.Text.Json;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Cards;

/// <summary>A card as one save left it. The database refuses to change or delete these.</summary>
internal sealed record CardVersion
{
    public required string Id { get; init; }

    public required string RunCardId { get; init; }

    public required int Version { get; init; }

    public required string Agency { get; init; }

    public required string Title { get; init; }

    public required CardStatus Status { get; init; }

    public string? OwnerTeam { get; init; }

    public string? OwnerEmail { get; init; }

    public string? ParentId { get; init; }

    public required CardContent Content { get; init; }

    public required SaveSource Source { get; init; }

    public required string ChangedBy { get; init; }

    public required DateTimeOffset ChangedAt { get; init; }

    public string? ChangeReason { get; init; }

    public CardState State() => new(Agency, Title, Status, OwnerTeam, OwnerEmail, ParentId, Content);
}

/// <summary>Which cards to list. Without a status, all but the archived.</summary>
internal sealed record CardFilter(
    int? Tier = null,
    string? Agency = null,
    CardStatus? Status = null,
    string? OwnerTeam = null,
    string? Words = null,
    string? Member = null
);

internal static class CardStore
{
    private const int EditsInSnapshot = 5;

    private const string Select =
        "SELECT c.*, a.slug AS agency, t.name AS owner_team FROM runcards c JOIN agencies a ON a.id = c.agency_id LEFT JOIN teams t ON t.id = c.owner_team_id";

    public static string TitleKey(string title) => Words.Fold(Words.OneLine(title));

    private static string SearchText(RunCard card) =>
        Words.Fold(
            string.Join(
                '\n',
                FieldChange.Values(JsonSerializer.SerializeToNode(card.Content, JsonFormat.Compact)).Prepend(card.Title)
            )
        );

    private static string Containing(string text) =>
        $"%{Words.Fold(text.Trim()).Replace("!", "!!").Replace("%", "!%").Replace("_", "!_")}%";

    extension(Session db)
    {
        public Task<RunCard?> FindCard(string id) =>
            db.One<RunCard>($"{Select} WHERE c.id = @id", new { id = id.ToUpperInvariant() });

        public async Task<RunCard> GetCard(string id) =>
            await db.FindCard(id) ?? throw ProblemException.NotFound("card", id);

        public Task<RunCard?> FindCardTitled(string agencyId, int tier, string title) =>
            db.One<RunCard>(
                $"{Select} WHERE c.agency_id = @agencyId AND c.tier = @tier AND c.title_key = @key AND c.status <> 'archived'",
                new
                {
                    agencyId,
                    tier,
                    key = TitleKey(title),
                }
            );

        public Task<bool> HasChildren(string id) =>
            db.One<bool>(
                "SELECT EXISTS (SELECT 1 FROM runcards WHERE parent_id = @id AND status <> 'archived')",
                new { id }
            );

        public Task<List<RunCard>> LiveCards() =>
            db.All<RunCard>($"{Select} WHERE c.status IN ('active', 'stale') ORDER BY c.id");

        public Task<List<RunCard>> PossibleParents() =>
            db.All<RunCard>($"{Select} WHERE c.tier = 2 AND c.status <> 'archived' ORDER BY a.slug, c.title_key");

        public Task<List<CardEdit>> RecentEdits() =>
            db.All<CardEdit>(
                $"""
                SELECT v.runcard_id, v.version, v.changed_by, v.changed_at, v.change_reason
                FROM runcards c JOIN runcard_versions v ON v.runcard_id = c.id AND v.version > c.version - {EditsInSnapshot}
                WHERE c.status IN ('active', 'stale') ORDER BY c.id, v.version
                """
            );

        public async Task<Listing<RunCard>> ListCards(CardFilter filter, Paging page)
        {
            (object? Given, string Sql)[] conditions =
            [
                (filter.Tier, "c.tier = @Tier"),
                (filter.Agency, "(a.slug = @slug OR a.id = @Agency)"),
                (filter.OwnerTeam, "t.name_key = @team"),
                (filter.Words, "c.search_text LIKE @words ESCAPE '!'"),
                (filter.Member, "c.owner_team_id IN (SELECT team_id FROM team_members WHERE email = @Member)"),
                (true, filter.Status is null ? "c.status <> 'archived'" : "c.status = @status"),
            ];
            var rows = await db.All<RunCard>(
                $"{Select} WHERE c.id > @after AND {string.Join(" AND ", conditions.Where(condition => condition.Given is not (null or "")).Select(condition => condition.Sql))} ORDER BY c.id LIMIT @rows",
                new
                {
                    after = page.After(),
                    rows = page.RowsToFetch(),
                    filter.Tier,
                    filter.Agency,
                    slug = filter.Agency?.ToLowerInvariant(),
                    team = TeamStore.KeyOf(filter.OwnerTeam ?? ""),
                    words = Containing(filter.Words ?? ""),
                    filter.Member,
                    status = filter.Status?.Stored(),
                }
            );
            return page.Cut(rows, card => card.Id);
        }

        /// <summary>Writes a card and the snapshot of its version, which always go together.</summary>
        public async Task SaveVersion(RunCard card, SaveSource source, string actor, string? reason)
        {
            var row = new
            {
                card.Id,
                card.Tier,
                card.AgencyId,
                card.Agency,
                card.Title,
                titleKey = TitleKey(card.Title),
                searchText = SearchText(card),
                status = card.Status.Stored(),
                card.OwnerTeam,
                team = TeamStore.KeyOf(card.OwnerTeam ?? ""),
                card.OwnerEmail,
                card.ParentId,
                card.Content,
                card.Version,
                card.PushedVersion,
                card.CreatedBy,
                card.CreatedAt,
                card.UpdatedAt,
                versionId = db.NewId(),
                source = source.Stored(),
                actor,
                db.Now,
                reason,
            };
            await db.Run(
                """
                INSERT INTO runcards (id, tier, agency_id, title, title_key, search_text, status, owner_team_id, owner_email, parent_id, content, version, pushed_version, created_by, created_at, updated_at)
                VALUES (@Id, @Tier, @AgencyId, @Title, @titleKey, @searchText, @status, (SELECT id FROM teams WHERE name_key = @team), @OwnerEmail, @ParentId, @Content, @Version, @PushedVersion, @CreatedBy, @CreatedAt, @UpdatedAt)
                ON CONFLICT (id) DO UPDATE SET agency_id = excluded.agency_id, title = excluded.title, title_key = excluded.title_key, search_text = excluded.search_text, status = excluded.status,
                  owner_team_id = excluded.owner_team_id, owner_email = excluded.owner_email, parent_id = excluded.parent_id, content = excluded.content, version = excluded.version,
                  pushed_version = excluded.pushed_version, updated_at = excluded.updated_at
                """,
                row
            );
            await db.Run(
                """
                INSERT INTO runcard_versions (id, runcard_id, version, agency, title, status, owner_team, owner_email, parent_id, content, source, changed_by, changed_at, change_reason)
                VALUES (@versionId, @Id, @Version, @Agency, @Title, @status, @OwnerTeam, @OwnerEmail, @ParentId, @Content, @source, @actor, @Now, @reason)
                """,
                row
            );
            await db.Record(
                card.Version == 1 ? "card.created"
                    : card.Status == CardStatus.Archived ? "card.archived"
                    : "card.updated",
                card.Id,
                actor
            );
        }

        /// <summary>Writes what can change without a new version.</summary>
        public async Task SaveMarks(RunCard card, string what, string actor)
        {
            await db.Run(
                "UPDATE runcards SET status = @status, confirmed_at = @ConfirmedAt, pushed_version = @PushedVersion WHERE id = @Id",
                new
                {
                    status = card.Status.Stored(),
                    card.ConfirmedAt,
                    card.PushedVersion,
                    card.Id,
                }
            );
            await db.Record($"card.{what}", card.Id, actor);
        }

        public Task<CardVersion?> FindVersion(string id, int version) =>
            db.One<CardVersion>(
                "SELECT * FROM runcard_versions WHERE runcard_id = @id AND version = @version",
                new { id, version }
            );

        public async Task<CardVersion> GetVersion(RunCard card, int version) =>
            await db.FindVersion(card.Id, version)
            ?? throw new ProblemException(
                new(
                    StatusCodes.Status404NotFound,
                    $"The card has no version {version}. Its versions are 1 to {card.Version}."
                )
            );

        public async Task<Listing<CardVersion>> ListVersions(string id, Paging page) =>
            page.Cut(
                await db.All<CardVersion>(
                    "SELECT * FROM runcard_versions WHERE runcard_id = @id AND version < @below ORDER BY version DESC LIMIT @rows",
                    new
                    {
                        id,
                        below = page.Below(),
                        rows = page.RowsToFetch(),
                    }
                ),
                version => version.Version
            );
    }
}
