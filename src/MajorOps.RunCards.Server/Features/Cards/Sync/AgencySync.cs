using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>
/// Brings the stored agencies in step with the checkout.
/// Given the environment, it also reads the channels and sources there.
/// </summary>
internal sealed partial class AgencySync(
    CardRepository repository,
    RepositoryFiles files,
    EnvironmentVariables environment,
    TransactionRunner<AgencyImporter> runner,
    TimeProvider clock,
    ILogger<AgencySync> log
) : IDisposable
{
    private readonly GitCheckout _checkout = new(repository);
    private readonly Lock _pullLock = new();
    private readonly SemaphoreSlim _syncLock = new(1);
    private HashSet<string> _loggedProblems = [];

    public async Task<SyncResult> Run(bool pull, bool force, CancellationToken cancellation)
    {
        // Outside the lock: a remote that hangs must not hold up local edits.
        var pullError = pull ? await Parallelism.RunOnOwnThread(Pull) : null;

        await _syncLock.WaitAsync(cancellation);
        try
        {
            return await Sync(force, pullError, cancellation);
        }
        finally
        {
            _syncLock.Release();
        }
    }

    public void Dispose() => _syncLock.Dispose();

    // Returns why it failed, or null.
    private string? Pull()
    {
        lock (_pullLock)
        {
            var reason = _checkout.Pull();
            return reason is null ? null : $"The checkout could not be fast-forwarded. {reason}";
        }
    }

    private async Task<SyncResult> Sync(bool force, string? pullError, CancellationToken cancellation)
    {
        var report = ReadCheckout();
        var imported = await runner.Write(importer => importer.Import(report, _checkout, force), cancellation);
        files.Catalog = report.Catalog with { Agencies = [] };

        var integrationFindings = files.Settings.ApplyRuleSeverities(files.Integrations.Findings);
        var findings = report.Findings.Concat(integrationFindings).ToList();

        var problems = findings.Select(finding => finding.ToString()).ToHashSet();
        problems.UnionWith(DescribeUnusable(files.Integrations));
        if (imported.Skipped is not null)
            problems.Add(imported.Skipped);
        if (pullError is not null)
            problems.Add(pullError);
        LogNewProblems(problems);

        var errors = findings.Where(finding => finding.Severity == Severity.Error).Select(CardError.From).ToList();
        return new SyncResult(report.History.Head, imported.Changed, imported.Skipped, pullError, errors);
    }

    private CatalogReport ReadCheckout()
    {
        var history = GitHistory.Start(repository, useCache: true);
        var sourceFiles = repository.ListFiles();
        if (environment.Lookup is { } lookup)
            files.Integrations = IntegrationFiles.Read(sourceFiles, lookup, files.Integrations);

        // The server is the source of a snapshot, and must not read an old copy back.
        var withoutSnapshot = sourceFiles.Where(file =>
            CardRepository.PathInCardsFolder(file.Path) != Snapshot.FileName
        );
        return CatalogReader.Read([.. withoutSnapshot], history, clock.GetUtcNow());
    }

    // A file with errors is already among the findings.
    private static IEnumerable<string> DescribeUnusable(IntegrationFiles integrations)
    {
        foreach (var channel in integrations.Channels)
        {
            if (channel.Problem is not null && !channel.HasErrors)
                yield return $"The channel '{channel.Name}' cannot send, and its messages will wait. {channel.Problem}";
        }

        foreach (var source in integrations.Sources)
        {
            if (source.Problem is not null && !source.HasErrors)
                yield return $"The source '{source.Name}' refuses every payload. {source.Problem}";
        }
    }

    private void LogNewProblems(HashSet<string> problems)
    {
        foreach (var problem in problems.Except(_loggedProblems))
            LogProblem(problem);
        _loggedProblems = problems;
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Problem}")]
    private partial void LogProblem(string problem);
}
