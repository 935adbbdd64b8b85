using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.Reviews;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The words of a Learning Review, a section at a time.</summary>
internal sealed class LearningReviewDocument
{
    private readonly MarkdownWriter _markdown = new();

    public string ToMarkdown() => _markdown.ToString();

    public void AddOpening(Incident incident)
    {
        _markdown.AddBlock($"# Learning Review: {incident.Key} {MarkdownWriter.Escape(incident.Title)}");
        foreach (var fact in ListFacts(incident).Where(fact => fact.HasText))
            _markdown.AddLine($"- **{fact.Label}:** {MarkdownWriter.Escape(fact.Text)}");

        _markdown.AddLine();
    }

    public void AddSummary(string? summary)
    {
        _markdown.AddHeading("Summary");
        if (summary is null)
        {
            _markdown.AddBlock("_To write: what happened, why it made sense at the time, and what will change._");
            return;
        }

        foreach (var paragraph in summary.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            _markdown.AddBlock(MarkdownWriter.Escape(paragraph));
    }

    public void AddTimes(Marks marks)
    {
        var rows = new List<string?[]>();
        foreach (var time in marks.All())
        {
            if (time.At is { } at)
                rows.Add([time.Name, Prose.DateAndTime(at)]);
        }

        foreach (var kpi in marks.Lifecycle.Kpis.Where(kpi => kpi.From is not null))
        {
            var duration = marks.Span(kpi) is { } span ? Prose.Duration(span.To - span.From) : "Not known";
            rows.Add([kpi.Name, duration]);
        }

        _markdown.AddTable("Times", ["Mark", "When"], rows);
    }

    public void AddHypotheses(IEnumerable<Hypothesis> hypotheses, List<RecoveryPath> paths)
    {
        var rows = new List<string?[]>();
        foreach (var hypothesis in hypotheses)
        {
            var path = paths.Find(path => path.Id == hypothesis.RecoveryPathId);
            var title = Prose.JoinWithDots(hypothesis.Title, path?.Title);
            rows.Add([title, hypothesis.Status.ToLowerName(), hypothesis.Evidence, hypothesis.Resolution]);
        }

        _markdown.AddTable("Hypotheses tried", ["Hypothesis", "Outcome", "Evidence", "Resolution"], rows);
    }

    public void AddPaths(IEnumerable<RecoveryPath> paths)
    {
        var rows = new List<string?[]>();
        foreach (var path in paths)
        {
            var outcome = $"{path.Status.ToLowerName()}, at {path.Phase}";
            rows.Add([path.Title, path.Owner, outcome, path.CurrentBet, path.Notes]);
        }

        _markdown.AddTable("Recovery paths", ["Path", "Owner", "Outcome", "Last bet", "Notes"], rows);
    }

    public void AddCards(IEnumerable<CardLink> links, IReadOnlyList<Review> reviews)
    {
        var rows = new List<string?[]>();
        foreach (var link in links)
        {
            var review = reviews.FirstOrDefault(review =>
                review.RunCardId == link.RunCardId && review.Agency == link.Agency
            );
            var versionRead = $"{link.Version}{link.ShortCommit()}";
            rows.Add([$"{link.Title} (Tier {link.Tier})", versionRead, link.Notes, DescribeReview(review)]);
        }

        _markdown.AddTable("Cards used", ["Card", "Version read", "Gaps noted", "Review"], rows);
    }

    public void AddReleaseCriteria(IEnumerable<ReleaseCriterion> criteria)
    {
        var rows = new List<string?[]>();
        foreach (var criterion in criteria)
            rows.Add([criterion.Title, criterion.Criterion, criterion.Met ? $"by {criterion.TickedBy}" : "no"]);

        _markdown.AddTable("Release criteria", ["Card", "Criterion", "Ticked"], rows);
    }

    public void AddPages(IEnumerable<TeamPage> pages)
    {
        var rows = new List<string?[]>();
        foreach (var page in pages)
        {
            var acknowledgedAfter = DescribeWait(page, page.AcknowledgedAt);
            var arrivedAfter = DescribeWait(page, page.ArrivedAt);
            rows.Add([page.TeamName, Prose.DateAndTime(page.PagedAt), acknowledgedAfter, arrivedAfter]);
        }

        _markdown.AddTable("Teams paged", ["Team", "Paged", "Acknowledged after", "Arrived after"], rows);
    }

    public void AddActionItems(IEnumerable<ActionItem> items)
    {
        var rows = new List<string?[]>();
        foreach (var item in items)
        {
            var done = item.DoneAt is { } doneAt ? Prose.Date(doneAt) : "no";
            rows.Add([item.Title, item.Agency, item.Owner, Prose.Date(item.DueAt), done]);
        }

        _markdown.AddTable("Action items", ["Item", "Agency", "Owner", "Due", "Done"], rows);
    }

    public void AddTimeline(IEnumerable<TimelineEvent> entries)
    {
        _markdown.AddHeading("Timeline");
        var days = entries.OrderBy(entry => entry.Timestamp).GroupBy(entry => Prose.Date(entry.Timestamp));
        foreach (var day in days)
        {
            _markdown.AddBlock($"### {day.Key} (UTC)");
            foreach (var entry in day)
            {
                var text = Prose.JoinWithDots(entry.Title, entry.Description, entry.Actor);
                _markdown.AddLine($"- **{Prose.Time(entry.Timestamp)}** {MarkdownWriter.Escape(text)}");
            }

            _markdown.AddLine();
        }
    }

    private static List<LabelledText> ListFacts(Incident incident)
    {
        var status = incident.ResolvedAt is { } resolvedAt
            ? $"Resolved after {Prose.Duration(resolvedAt - incident.DetectedAt)}"
            : $"{incident.Status}, so this record is not complete";
        var customers = incident.Alert.CustomerCount is { } count ? Prose.Count(count, "customer") : null;
        return
        [
            new LabelledText("Severity", incident.Severity.ToString()),
            new LabelledText("Status", status),
            new LabelledText("Problem", incident.Description),
            new LabelledText("Business impact", incident.BusinessImpact),
            new LabelledText("Customer impact", Prose.JoinWithDots(incident.CustomerImpactSummary, customers)),
            new LabelledText("Systems", string.Join(", ", incident.AffectedSystems)),
            new LabelledText("Vendors", string.Join(", ", incident.Vendors)),
            .. incident.Command.Roles().Select(role => new LabelledText(role.Name, role.Holder)),
        ];
    }

    private static string? DescribeReview(Review? review)
    {
        if (review is null)
            return null;

        return review.Outcome?.InWords() ?? $"due {Prose.Date(review.DueAt)}";
    }

    private static string DescribeWait(TeamPage page, DateTimeOffset? answeredAt)
    {
        if (answeredAt is not { } at)
            return "never";

        return Prose.Duration(at > page.PagedAt ? at - page.PagedAt : TimeSpan.Zero);
    }
}
