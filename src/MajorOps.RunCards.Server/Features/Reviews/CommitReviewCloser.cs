using MajorOps.RunCards.History;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>Closes each Tier 1 review whose card was changed by a commit that names its incident.</summary>
internal sealed class CommitReviewCloser(
    ReviewStore reviews,
    ReviewCloser closer,
    AgencyService agencies,
    IncidentReader incidents
) : IAgenciesSyncedHandler
{
    private const int ShortCommitLength = 7;

    public Task OnAgenciesSynced() => CloseFixed(incidentId: null);

    /// <summary>Looks at the reviews of one incident, or with null of all.</summary>
    public async Task CloseFixed(string? incidentId)
    {
        var open = await reviews.ListOpenForTier1(incidentId);
        foreach (var ofAgency in open.GroupBy(review => review.Agency))
        {
            var agency = await agencies.Get(ofAgency.Key);
            var commits = agency.ReadCard().History.Commits;
            foreach (var review in ofAgency)
            {
                var fix = await FindFix(review, commits);
                if (fix is not null)
                    await closer.Close(review, ClosureBy(fix, review));
            }
        }
    }

    private async Task<FileCommit?> FindFix(Review review, IReadOnlyList<FileCommit> newestFirst)
    {
        var fix = newestFirst.FirstOrDefault(commit => commit.Incidents.Split(' ').Contains(review.IncidentKey));
        if (fix is null)
            return null;

        var commitsSinceUse = newestFirst.TakeWhile(commit => commit.Id != review.Commit);
        if (commitsSinceUse.Contains(fix))
            return fix;

        // A commit from before the incident means an INC-1 of some earlier database.
        var incident = await incidents.Get(review.IncidentId);
        return fix.Date >= incident.DetectedAt - ClockSkew.Allowed ? fix : null;
    }

    // A review does not close before it opened.
    private static ReviewClosure ClosureBy(FileCommit fix, Review review)
    {
        var note = $"{fix.Id[..ShortCommitLength]} {fix.Subject}";
        var closedAt = fix.Date > review.OpenedAt ? fix.Date : review.OpenedAt;
        return new ReviewClosure(ReviewOutcome.Updated, note, fix.Author, closedAt);
    }
}
