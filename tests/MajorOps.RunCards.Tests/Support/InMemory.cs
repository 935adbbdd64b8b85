using System.Text;
using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.History;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>Reads cards with no disk and no git.</summary>
internal static class InMemory
{
    public static CatalogReport Read(params (string Path, string Text)[] files) =>
        Read(files.Select(file => (file.Path, Encoding.UTF8.GetBytes(file.Text))));

    public static CatalogReport Read(IEnumerable<(string Path, byte[] Bytes)> files) =>
        CatalogReader.Read(
            [.. files.Select(file => SourceFile.FromBytes(file.Path, file.Bytes))],
            RepositoryHistory.Skipped,
            Project.Now
        );

    /// <summary>The two case cards, with another text for the accounting one.</summary>
    public static CatalogReport Accounting(string text, params (string Path, string Text)[] others) =>
        Read([(Workspace.AccountingPath, text), (Workspace.PlatformPath, Project.Platform), .. others]);

    public static CatalogReport Accounting(byte[] bytes) =>
        Read([(Workspace.AccountingPath, bytes), (Workspace.PlatformPath, Encoding.UTF8.GetBytes(Project.Platform))]);

    public static Catalog Samples() =>
        CatalogReader
            .Read(CardRepository.Open(Project.Root).ListFiles(), RepositoryHistory.Skipped, Project.Now)
            .Catalog;

    /// <summary>A snapshot with the two case cards under an agency, as a server would give it.</summary>
    public static string Snapshot(Agency agency, Func<string, string>? edit = null)
    {
        var cards = new[] { 2, 3 }
            .Select(tier =>
                CardInput.Read(
                    SourceFile.FromBytes(
                        "card.json",
                        Encoding.UTF8.GetBytes((edit ?? (text => text))(Project.Case($"tier{tier}.json")))
                    ),
                    new("card")
                )!
            )
            .Select(input => new RunCard
            {
                Id = $"01J0000000000000000000000{input.Tier}",
                Tier = input.Tier,
                Agency = agency.Slug,
                AgencyId = "agency",
                Title = input.Title,
                Status = CardStatus.Active,
                OwnerTeam = input.OwnerTeam,
                ParentId = input.Tier == 3 ? "01J00000000000000000000002" : null,
                Content = input.Content,
                Version = 1,
                CreatedBy = "mim@corp.example",
                CreatedAt = Project.Now,
                UpdatedAt = Project.Now,
            });
        return JsonSerializer.Serialize(
            new Snapshot(1, Project.Now, [new("agency", agency.Slug, null, agency.Card)], [.. cards], []),
            JsonFormat.Compact
        );
    }

    public static Agency Card(this CatalogReport report, string slug = "accounting")
    {
        Assert.True(
            report.Catalog.AgenciesBySlug().TryGetValue(slug, out var agency),
            string.Join('\n', report.Findings)
        );
        return agency;
    }

    public static string AsJson(this CatalogReport report) =>
        JsonSerializer.Serialize(AgencyView.Of(report.Card(), Project.Now), JsonFormat.Indented);

    public static IEnumerable<string> Codes(this CatalogReport report) =>
        report.Findings.Select(finding => finding.Rule.Code);
}
