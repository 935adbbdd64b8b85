using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Cli;

/// <summary>The check that verbs make after they have read a card repository.</summary>
internal static class CatalogReportExtensions
{
    public static void EnsureHasCards(this CatalogReport report, CardRepository repository)
    {
        if (report.CardPaths.Count > 0)
            return;

        var folder = Path.Join(repository.Root, repository.CardsFolder, "agencies");
        throw new UsageException($"There are no cards in {folder}. Add one with 'runcards new agency SLUG'.");
    }
}
