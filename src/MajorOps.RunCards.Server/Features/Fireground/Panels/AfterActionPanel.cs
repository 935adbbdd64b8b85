using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Reviews;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>What follows an incident: the reviews of its cards, its After Action and its action items.</summary>
internal sealed class AfterActionPanel(IncidentPage page) : IncidentPanel(page)
{
    public IReadOnlyList<Review> Reviews => Page.Record.Reviews;

    public AfterAction AfterAction => Page.Record.AfterAction;

    public IReadOnlyList<ActionItem> Items => Page.Record.ActionItems;

    /// <summary>What was typed, if either of the form's buttons was refused.</summary>
    public string? SummaryToEdit =>
        Page.Typed("complete", "summary") ?? Page.Typed("summary", "summary") ?? AfterAction.Summary;

    /// <summary>For a new item: the agency that was typed, or else that of the first card used.</summary>
    public string? ChosenAgency =>
        TypedInItem("agency") ?? Page.Cards.Links.Select(link => link.Agency).FirstOrDefault();

    public static string DescribeOutcome(ReviewOutcome outcome) =>
        outcome == ReviewOutcome.NotApplicable ? "Not applicable" : outcome.ToString();

    public static string DescribeDeadline(Review review)
    {
        var state = review.Overdue ? "Overdue since" : "Due";
        return $"{state} {Prose.Date(review.DueAt)}";
    }

    public string DescribeProgress()
    {
        if (AfterAction.CompletedAt is { } completedAt)
            return $"Completed on {Prose.Date(completedAt)}.";

        if (AfterAction.DueAt is { } dueAt)
            return $"Due by {Prose.DateAndTime(dueAt)}.";

        return "This incident does not need one.";
    }

    public string Describe(ActionItem item)
    {
        var due = item.DueAt < Page.Now ? "overdue since" : "due";
        var state = item.DoneAt is { } doneAt ? $"done {Prose.Date(doneAt)}" : $"{due} {Prose.Date(item.DueAt)}";
        return Prose.JoinWithDots(item.Owner, item.Agency, state);
    }

    public string? TypedInItem(string field) => Page.Typed("addItem", field);

    public override RazorSlice Render() => new Features_Fireground_Templates_AfterActionPanel { Model = this };
}
