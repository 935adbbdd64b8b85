using System.Text;
using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.History;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>Reads cards with no disk and no git.</summary>
internal static class InMemory
{
    public static CatalogReport Read(params (string Path, string Text)[] files) => Read(files.Select(file => (file.Path, Encoding.UTF8.GetBytes(file.Text))));

    public static CatalogReport Read(IEnumerable<(string Path, byte[] Bytes)> files) =>
        CatalogReader.Read([.. files.Select(file => SourceFile.FromBytes(file.Path, file.Bytes))], RepositoryHistory.NotAsked, Project.Now);

    /// <summary>The two case cards, with another text for the accounting one.</summary>
    public static CatalogReport Accounting(string text, params (string Path, string Text)[] others) =>
        Read([(Workspace.AccountingPath, text), (Workspace.PlatformPath, Project.Platform), .. others]);

    public static CatalogReport Accounting(byte[] bytes) => Read([(Workspace.AccountingPath, bytes), (Workspace.PlatformPath, Encoding.UTF8.GetBytes(Project.Platform))]);

    public static Catalog Samples() => CatalogReader.Read(CardRepository.At(Project.Root).ListFiles(), RepositoryHistory.NotAsked, Project.Now).Catalog;

    public static Agency Card(this CatalogReport report, string slug = "accounting")
    {
        Assert.True(report.Catalog.AgenciesBySlug().TryGetValue(slug, out var agency), string.Join('\n', report.Findings));
        return agency;
    }

    public static string AsJson(this CatalogReport report) => JsonSerializer.Serialize(AgencyView.Of(report.Card(), Project.Now), JsonFormat.Indented);

    public static IEnumerable<string> Codes(this CatalogReport report) => report.Findings.Select(finding => finding.Rule.Code);
}
