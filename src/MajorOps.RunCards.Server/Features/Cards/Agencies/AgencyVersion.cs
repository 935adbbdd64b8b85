using MajorOps.RunCards.History;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>A commit that changed a Tier 1 card.</summary>
internal sealed record AgencyVersion(
    int Version,
    string Commit,
    string ChangedBy,
    DateTimeOffset ChangedAt,
    string ChangeReason
)
{
    /// <summary>Newest first. The oldest commit is version 1.</summary>
    public static IEnumerable<AgencyVersion> ListFrom(FileHistory history)
    {
        foreach (var (index, commit) in history.Commits.Index())
        {
            var version = history.Commits.Count - index;
            yield return new AgencyVersion(version, commit.Id, commit.Author, commit.Date, commit.Subject);
        }
    }
}
