using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.History;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>How many agencies an import changed, or why it stored nothing.</summary>
internal sealed record ImportResult(int Changed, string? Skipped);

/// <summary>Stores the agencies that a sync has read, unless the checkout is behind or empty.</summary>
internal sealed class AgencyImporter(
    AgencyStore agencies,
    SyncedCommitStore commits,
    EventLog events,
    ITransaction transaction,
    IEnumerable<IAgenciesSyncedHandler> syncedHandlers
)
{
    private const int MaxAncestors = 5000;

    private const string CheckoutIsBehind =
        "The checkout is behind the commit that the agencies were last synced from, so no agency was overwritten. "
        + "Pull it, or sync with ?force=true.";

    private const string CheckoutIsEmpty =
        "The checkout has no cards, so no agency was removed. To remove them all, sync with ?force=true.";

    public async Task<ImportResult> Import(CatalogReport report, GitCheckout checkout, bool force)
    {
        var head = report.History.Head;
        var position = head is null ? CommitPosition.Unknown : await commits.FindPosition(head);
        if (!force && position == CommitPosition.Behind)
            return new ImportResult(Changed: 0, CheckoutIsBehind);
        if (!force && report.CardPaths.Count == 0)
            return new ImportResult(Changed: 0, CheckoutIsEmpty);

        if (head is not null && position != CommitPosition.Head)
        {
            var ancestry = checkout.ListAncestors(head, MaxAncestors);
            await commits.SaveHead(ancestry, forgetOthers: position == CommitPosition.Behind);
        }

        var changed = await SaveChangedAgencies(report);
        if (changed > 0)
        {
            foreach (var handler in syncedHandlers)
                await handler.OnAgenciesSynced();
        }
        return new ImportResult(changed, Skipped: null);
    }

    private async Task<int> SaveChangedAgencies(CatalogReport report)
    {
        var stored = await agencies.ListAll();
        var merge = new AgencyMerge(report, stored, transaction.Now, transaction.NewId);
        var changed = merge.BuildRows().Except(stored).ToList();

        await agencies.ReleaseOldSlugs(changed);
        foreach (var agency in changed)
        {
            var before = stored.Find(row => row.Id == agency.Id);
            await agencies.Save(agency);
            await events.Record(EventTypeFor(before, agency), agency.Id, actor: null);
        }
        return changed.Count;
    }

    private static string EventTypeFor(AgencyRow? before, AgencyRow after)
    {
        if (after.RemovedAt is not null)
            return "agency.removed";

        var isEdited = before is not null && ContentOf(before) != ContentOf(after);
        return isEdited ? "agency.updated" : "agency.synced";
    }

    private static string ContentOf(AgencyRow agency) => StoredJson.Write(agency.ReadCard().Fields());
}
