using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Agencies;

/// <summary>What a sync did.</summary>
/// <param name="Commit">The checkout's commit; null outside git.</param>
/// <param name="Changed">How many agencies were added, changed or removed.</param>
/// <param name="Skipped">Why nothing was stored, if so.</param>
/// <param name="PullError">Why the checkout could not be fast-forwarded, if so.</param>
/// <param name="Errors">What is wrong with the files.</param>
internal sealed record SyncResult(
    string? Commit,
    int Changed,
    string? Skipped,
    string? PullError,
    IReadOnlyList<CardError> Errors
);

/// <summary>Brings the stored agencies in step with the checkout. Given the environment, it also reads the channels and sources there.</summary>
internal sealed partial class AgencySync(
    CardRepository repository,
    Database database,
    ILogger<AgencySync> log,
    Func<string, string?>? variable = null
) : IDisposable
{
    private const int AncestorsKept = 5000;

    private readonly Checkout _checkout = new(repository);
    private readonly SemaphoreSlim _oneAtATime = new(1);
    private HashSet<string> _reported = [];

    /// <summary>The checkout as last read, for what the database does not hold: settings, guides and images.</summary>
    public Catalog Files { get; private set; } = new(Settings.Default, [], [], [], default);

    public IntegrationFiles Integrations { get; private set; } = IntegrationFiles.None;

    public async Task<SyncResult> Run(bool pull, bool force, CancellationToken cancellation)
    {
        // Outside the lock: a remote that hangs must not hold up local edits.
        var pullError = pull ? await Cores.InBackground(Pull) : null;
        await _oneAtATime.WaitAsync(cancellation);
        try
        {
            // The server is the source of a snapshot, and must not read an old copy back.
            var history = GitHistory.Start(repository, useCache: true);
            var files = repository.ListFiles();
            Integrations = variable is null ? Integrations : IntegrationFiles.Read(files, variable, Integrations);
            var report = CatalogReader.Read(
                [.. files.Where(file => CardRepository.PathInCardsFolder(file.Path) != Snapshot.FileName)],
                history,
                database.Clock.GetUtcNow()
            );
            var (changed, skipped) = await database.Write(db => Store(db, report, force), cancellation);
            Files = report.Catalog with { Agencies = [] };

            var findings = report.Findings.Concat(Files.Settings.Apply(Integrations.Findings)).ToList();
            var unusable = Integrations
                .Channels.Where(it => it is { Problem: not null, HasErrors: false })
                .Select(it => $"The channel '{it.Name}' cannot send, and its messages will wait. {it.Problem}")
                .Concat(
                    Integrations
                        .Sources.Where(it => it is { Problem: not null, HasErrors: false })
                        .Select(it => $"The source '{it.Name}' refuses every payload. {it.Problem}")
                );
            Report([
                .. findings.Select(finding => finding.ToString()),
                .. unusable,
                .. new[] { skipped, pullError }.OfType<string>(),
            ]);
            return new(
                report.History.Head,
                changed,
                skipped,
                pullError,
                [.. findings.Where(finding => finding.Severity == Severity.Error).Select(CardError.Of)]
            );
        }
        finally
        {
            _oneAtATime.Release();
        }
    }

    public void Dispose() => _oneAtATime.Dispose();

    private static bool IsEdited(AgencyRow? before, AgencyRow after) =>
        before is not null
        && ColumnTypes.ToJson(before.ReadCard().Fields()) != ColumnTypes.ToJson(after.ReadCard().Fields());

    private string? Pull()
    {
        lock (_checkout)
            return _checkout.Pull() is { } why ? $"The checkout could not be fast-forwarded. {why}" : null;
    }

    private async Task<(int Changed, string? Skipped)> Store(Session db, CatalogReport report, bool force)
    {
        var head = report.History.Head;
        var synced = head is null ? null : await db.IsSyncedHead(head);
        if (!force && synced == false)
            return (
                0,
                "The checkout is behind the commit that the agencies were last synced from, so no agency was overwritten. Pull it, or sync with ?force=true."
            );
        if (!force && report.CardPaths.Count == 0)
            return (
                0,
                "The checkout has no cards, so no agency was removed. To remove them all, sync with ?force=true."
            );
        if (head is not null && synced != true)
            await db.RememberCommits(_checkout.Ancestry(head, AncestorsKept), forgetOthers: synced == false);

        var before = await db.AllAgencies();
        var changes = new AgencyMerge(report, before, db.Now, db.NewId).Rows().Except(before).ToList();
        await db.FreeSlugs(changes);
        foreach (var row in changes)
            await db.SaveAgency(
                row,
                row.RemovedAt is not null ? "removed"
                    : IsEdited(before.Find(old => old.Id == row.Id), row) ? "updated"
                    : "synced",
                null
            );
        if (changes.Count > 0)
            await db.CloseReviewsByCommit();
        return (changes.Count, null);
    }

    private void Report(HashSet<string> problems)
    {
        foreach (var problem in problems.Except(_reported))
            Found(problem);
        _reported = problems;
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Problem}")]
    private partial void Found(string problem);
}
