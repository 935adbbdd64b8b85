using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>What a caller might say, and the agencies that are right for it. The labels are a model's.</summary>
internal sealed record Phrase(string Say, string Kind, string[] Agencies);

/// <summary>One of the made-up organisations in <c>Cases/organisations/</c>.</summary>
internal sealed class Organisation(string name)
{
    private const string Folder = "tests/MajorOps.RunCards.Tests/Cases/organisations";

    public Phrase[] Phrases { get; } =
        JsonSerializer.Deserialize<Phrase[]>(Project.Read($"{Folder}/{name}/phrases.json"), JsonSerializerOptions.Web)!;

    // The retailer's cards are the samples.
    private string Root => name == "retailer" ? Project.Root : Path.Join(Project.Root, Folder, name);

    public CatalogReport ReadAgencies() =>
        CatalogReader.Read(CardRepository.Open(Root).ListFiles(), RepositoryHistory.Skipped, Project.Now);

    /// <summary>With the team cards too, as after a push and a pull.</summary>
    public Catalog ReadAllTiers()
    {
        var catalog = ReadAgencies().Catalog;
        var agencies = catalog.Agencies.Select(agency => new SnapshotAgency(
            agency.Slug,
            agency.Slug,
            null,
            agency.Card
        ));
        var cards = Directory.GetFiles(Path.Join(Root, "runcards/teams")).Order().Select(ReadTeamCard);
        return SnapshotMerger.Merge(catalog, new Snapshot(1, Project.Now, [.. agencies], [.. cards], []));
    }

    private static RunCard ReadTeamCard(string path)
    {
        var input = CardInput.Read(SourceFile.FromDisk(path, path), new FileFindings(path))!;
        return new RunCard
        {
            Id = $"{input.Tier}-{input.Title}",
            Tier = input.Tier,
            Agency = input.Agency!,
            AgencyId = input.Agency!,
            Title = input.Title,
            Status = CardStatus.Active,
            OwnerTeam = input.OwnerTeam,
            ParentId = input.Parent is null ? null : $"2-{input.Parent}",
            Content = input.Content,
            Version = 1,
            CreatedBy = "mim@corp.example",
            CreatedAt = Project.Now,
            UpdatedAt = Project.Now,
        };
    }
}
