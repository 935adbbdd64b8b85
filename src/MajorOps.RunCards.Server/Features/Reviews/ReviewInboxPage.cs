using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Reviews.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>The open reviews of every team, or of the caller's own.</summary>
internal sealed class ReviewInboxPage(PageContext context, bool showsAll, Listing<Review> reviews)
    : ConsolePage(context, showsAll ? "Open reviews" : "My team's reviews")
{
    private const int ShortCommitLength = 7;

    public bool ShowsAll => showsAll;

    public IReadOnlyList<Review> ReviewsByDueDate { get; } = [.. reviews.Items.OrderBy(review => review.DueAt)];

    public string? NextCursor => reviews.NextCursor;

    public override string Tab => "Reviews";

    /// <summary>Which version or commit the incident used, and who keeps the card.</summary>
    public static string DescribeCard(Review review)
    {
        var used = review switch
        {
            { Version: { } version } => $"version {version}",
            { Commit: { } commit } => $"commit {commit[..ShortCommitLength]}",
            _ => null,
        };
        return Prose.JoinWithDots(used, $"kept by {review.OwnerTeam ?? "the MIM team"}");
    }

    public static string CountSteps(Review review)
    {
        var done = review.Steps.Count(step => step.Done);
        return $"{Prose.Count(done, "step")} done, {review.Steps.Count - done} skipped";
    }

    public static string DescribeCommit(AgencyVersion version) =>
        Prose.JoinWithDots(version.Commit[..ShortCommitLength], version.ChangeReason, version.ChangedBy);

    public static string DescribeDeadline(Review review)
    {
        var label = review.Overdue ? "Overdue since" : "Due";
        return $"{label} {Prose.Date(review.DueAt)}";
    }

    public override RazorSlice Content() => new Features_Reviews_Templates_ReviewInbox { Model = this };
}
