using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Catalogs;

/// <summary>Finds cards in <c>teams/</c> that have not come back from a server in a snapshot.</summary>
internal static class UnpublishedTeamCards
{
    public static List<string> ListPaths(IEnumerable<SourceFile> files, Catalog catalog) =>
        [.. files.Where(file => IsTeamCardFile(file.Path) && !IsIn(catalog, file)).Select(file => file.Path).Order()];

    private static bool IsTeamCardFile(string path)
    {
        var pathInFolder = CardRepository.PathInCardsFolder(path) ?? "";
        var isHidden = Path.GetFileName(path).StartsWith('.');
        return pathInFolder.StartsWith("teams/", StringComparison.Ordinal) && !isHidden && CardInput.IsCardFile(path);
    }

    private static bool IsIn(Catalog catalog, SourceFile file)
    {
        if (catalog.Cards.Count == 0)
            return false;

        var input = CardInput.Read(file, new FileFindings(file.Path));
        if (input is null)
            return false;

        // No snapshot holds a draft or an archived card, so nothing is amiss.
        return input.Status is CardStatus.Draft or CardStatus.Archived
            || catalog.Cards.Any(placed => IsSameCard(placed, input));
    }

    private static bool IsSameCard(CatalogCard placed, CardInput input) =>
        placed.Card.Tier == input.Tier
        && placed.Card.Title.Equals(input.Title, StringComparison.OrdinalIgnoreCase)
        && (input.Agency is null || input.Agency == placed.Agency.Slug);
}
