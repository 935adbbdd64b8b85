using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Agencies;

internal static class AgencyStore
{
    extension(Session db)
    {
        public Task<AgencyRow?> FindAgency(string slugOrId) =>
            db.One<AgencyRow>(
                "SELECT * FROM agencies WHERE slug = @slug OR id = @id",
                new { slug = slugOrId.ToLowerInvariant(), id = slugOrId.ToUpperInvariant() }
            );

        public async Task<AgencyRow> GetAgency(string slug) =>
            await db.FindAgency(slug) ?? throw ProblemException.NotFound("agency", slug);

        public async Task<string> NoSuchAgency(string name) =>
            $"There is no agency {Prose.Quote(name)}.{Suggestion.DidYouMean(name, await db.AgencySlugs())}";

        public Task<List<AgencyRow>> AllAgencies() => db.All<AgencyRow>("SELECT * FROM agencies");

        public Task<List<string>> AgencySlugs() =>
            db.All<string>("SELECT slug FROM agencies WHERE removed_at IS NULL ORDER BY slug");

        public async Task<Listing<AgencyRow>> ListAgencies(Paging page, bool removed) =>
            page.Cut(
                await db.All<AgencyRow>(
                    "SELECT * FROM agencies WHERE slug > @after AND (removed_at IS NOT NULL) = @removed ORDER BY slug LIMIT @rows",
                    new
                    {
                        after = page.After(),
                        removed,
                        rows = page.RowsToFetch(),
                    }
                ),
                agency => agency.Slug
            );

        public async Task SaveAgency(AgencyRow agency, string what, string? actor)
        {
            await db.Run(
                """
                INSERT INTO agencies (id, slug, name, stored, errors, created_at, confirmed_at, removed_at, is_stale) VALUES (@Id, @Slug, @Name, @Stored, @Errors, @CreatedAt, @ConfirmedAt, @RemovedAt, @IsStale)
                ON CONFLICT (id) DO UPDATE SET slug = excluded.slug, name = excluded.name, stored = excluded.stored, errors = excluded.errors, confirmed_at = excluded.confirmed_at, removed_at = excluded.removed_at, is_stale = excluded.is_stale
                """,
                agency
            );
            await db.Record($"agency.{what}", agency.Id, actor);
        }

        /// <summary>Slugs are unique, so agencies that swap theirs must let go before any is saved.</summary>
        public Task FreeSlugs(List<AgencyRow> changing) =>
            db.Run("UPDATE agencies SET slug = id WHERE id = @Id AND slug <> @Slug", changing);

        public async Task<AgencyRow> ConfirmAgency(AgencyRow agency, string actor)
        {
            await db.SaveAgency(agency = agency with { ConfirmedAt = db.Now, IsStale = false }, "confirmed", actor);
            return agency;
        }

        /// <summary>Null for a commit never synced from, true for the newest, false for one before it.</summary>
        public Task<bool?> IsSyncedHead(string commit) =>
            db.One<bool?>("SELECT is_head FROM synced_commits WHERE id = @commit", new { commit });

        public async Task RememberCommits(IReadOnlyList<string> ancestry, bool forgetOthers)
        {
            await db.Run(
                forgetOthers ? "DELETE FROM synced_commits" : "UPDATE synced_commits SET is_head = FALSE WHERE is_head"
            );
            var known = (await db.All<string>("SELECT id FROM synced_commits")).ToHashSet();
            await db.Run(
                "INSERT INTO synced_commits (id, is_head) VALUES (@id, @isHead)",
                ancestry.Where(id => !known.Contains(id)).Select(id => new { id, isHead = id == ancestry[0] }).ToList()
            );
        }
    }
}
