using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;

namespace MajorOps.RunCards.Catalogs;

/// <summary>The outcome of reading a repository.</summary>
/// <remarks>Cards too broken to use are in the findings, not in the catalog.</remarks>
internal sealed record CatalogReport(Catalog Catalog, IReadOnlyList<Finding> Findings, IReadOnlyList<string> CardPaths)
{
    /// <summary>What git said: the commit that was read, or the reason why there is none.</summary>
    public required RepositoryHistory History { get; init; }

    public bool HasErrors => Findings.Any(finding => finding.Severity == Severity.Error);

    public IEnumerable<string> BrokenCardPaths
    {
        get
        {
            var usablePaths = Catalog.Agencies.Select(agency => agency.Path);
            return CardPaths.Except(usablePaths);
        }
    }
}
