using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;

namespace MajorOps.RunCards.Server.Hosting;

/// <summary>Rebuilds the hosted site when the cards change. It polls, because file events are lost on network drives and in containers.</summary>
internal sealed partial class CardWatcher(CardRepository repository, HostedSite site, TimeProvider clock, ILogger<CardWatcher> log) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    // Cards age even when nobody edits them.
    private static readonly TimeSpan LongestKept = TimeSpan.FromHours(1);

    private readonly List<string> _gitFiles = GitHistory.Witnesses(repository);
    private readonly Lock _gate = new();
    private HashSet<string> _reported = [];
    private Catalog? _catalog;
    private int _fingerprint;

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        Refresh();
        return base.StartAsync(cancellationToken);
    }

    public void Refresh()
    {
        lock (_gate)
        {
            var (now, fingerprint) = (clock.GetUtcNow(), Fingerprint());
            if (fingerprint == _fingerprint && now - _catalog?.Now < LongestKept)
                return;

            var report = CatalogReader.Read(repository, now);
            var lastGood = _catalog?.Agencies.IntersectBy(report.BrokenCardPaths, agency => agency.Path).ExceptBy(report.Catalog.Agencies.Select(agency => agency.Slug), agency => agency.Slug) ?? [];
            var catalog = report.Catalog with { Agencies = [.. report.Catalog.Agencies.Concat(lastGood).OrderBy(agency => agency.Slug, StringComparer.Ordinal)] };
            site.Publish(catalog);
            (_catalog, _fingerprint) = (catalog, fingerprint);
            Report(report.Findings);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                Refresh();
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                CannotRead(e.Message);
            }
        }
    }

    private int Fingerprint()
    {
        var hash = new HashCode();
        foreach (var file in repository.EnumerateFiles().Concat(_gitFiles.Select(path => new FileInfo(path))).Where(file => file.Exists))
            hash.Add((file.FullName, file.Length, file.LastWriteTimeUtc));
        return hash.ToHashCode();
    }

    private void Report(IReadOnlyList<Finding> findings)
    {
        foreach (var finding in findings.Where(finding => !_reported.Contains(finding.ToString())))
            Found(finding.Severity == Severity.Error ? LogLevel.Error : LogLevel.Warning, finding);
        _reported = [.. findings.Select(finding => finding.ToString())];
    }

    [LoggerMessage(Message = "{Finding}")]
    private partial void Found(LogLevel level, Finding finding);

    [LoggerMessage(Level = LogLevel.Warning, Message = "The cards cannot be read just now, so the site stays as it was. {Reason}")]
    private partial void CannotRead(string reason);
}
