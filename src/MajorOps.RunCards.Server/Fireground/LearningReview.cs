using System.Text;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Fireground;

/// <summary>The facts of an incident as Markdown, so that the review can spend its time on why.</summary>
internal sealed partial class LearningReview
{
    public const string ContentType = "text/markdown; charset=utf-8";

    private readonly StringBuilder _text = new();

    public static async Task<string> Draft(Session db, Incident incident, Lifecycle lifecycle)
    {
        var (review, all) = (new LearningReview(), Paging.Of(Paging.Most));
        var marks = await db.MarksOf(incident, lifecycle);
        review.Opening(incident, await db.AfterActionOf(incident));
        review.Table(
            "Times",
            ["Mark", "When"],
            [
                .. marks
                    .All()
                    .Where(time => time.At is not null)
                    .Select(time => new[] { time.Name, Prose.DateAndTime(time.At!.Value) }),
                .. lifecycle
                    .Kpis.Where(kpi => kpi.From is not null)
                    .Select(kpi =>
                        new[] { kpi.Name, marks.Span(kpi) is var (from, to) ? Prose.Duration(to - from) : "Not known" }
                    ),
            ]
        );

        var paths = await db.AllParts<RecoveryPath>("recovery_paths", incident);
        review.Table(
            "Hypotheses tried",
            ["Hypothesis", "Outcome", "Evidence", "Resolution"],
            (await db.AllHypotheses(incident)).Select(it =>
                new[]
                {
                    Prose.Dotted(it.Title, paths.Find(path => path.Id == it.RecoveryPathId)?.Title),
                    it.Status.Stored(),
                    it.Evidence,
                    it.Resolution,
                }
            )
        );
        review.Table(
            "Recovery paths",
            ["Path", "Owner", "Outcome", "Last bet", "Notes"],
            paths.Select(it =>
                new[] { it.Title, it.Owner, $"{it.Status.Stored()}, at {it.Phase}", it.CurrentBet, it.Notes }
            )
        );

        var reviews = (await db.ListReviews(new(IncidentId: incident.Id), all)).Items;
        review.Table(
            "Cards used",
            ["Card", "Version read", "Gaps noted", "Review"],
            (await db.ListLinks(incident, all)).Items.Select(link =>
                new[]
                {
                    $"{link.Title} (Tier {link.Tier})",
                    $"{link.Version}{link.Commit?[..7]}",
                    link.Notes,
                    reviews.FirstOrDefault(it => it.RunCardId == link.RunCardId && it.Agency == link.Agency) is { } it
                        ? it.Outcome?.InWords() ?? $"due {Prose.Date(it.DueAt)}"
                        : null,
                }
            )
        );
        review.Table(
            "Release criteria",
            ["Card", "Criterion", "Ticked"],
            (await db.ReleaseCriteriaOf(incident)).Select(it =>
                new[] { it.Title, it.Criterion, it.Met ? $"by {it.TickedBy}" : "no" }
            )
        );
        review.Table(
            "Teams paged",
            ["Team", "Paged", "Acknowledged after", "Arrived after"],
            (await db.ListPages(incident, all)).Items.Select(page =>
                new[]
                {
                    page.TeamName,
                    Prose.DateAndTime(page.PagedAt),
                    After(page, page.AcknowledgedAt),
                    After(page, page.ArrivedAt),
                }
            )
        );
        review.Table(
            "Action items",
            ["Item", "Agency", "Owner", "Due", "Done"],
            (await db.ListActionItems(incident, all)).Items.Select(item =>
                new[]
                {
                    item.Title,
                    item.Agency,
                    item.Owner,
                    Prose.Date(item.DueAt),
                    item.DoneAt is { } done ? Prose.Date(done) : "no",
                }
            )
        );
        review.Timeline(await db.AllParts<TimelineEvent>("timeline_events", incident));
        return review._text.ToString().TrimEnd() + "\n";
    }

    private static string After(TeamPage page, DateTimeOffset? at) =>
        at is null ? "never" : Prose.Duration(at > page.PagedAt ? at.Value - page.PagedAt : TimeSpan.Zero);

    // What people typed stays text: on one line, so that it starts no block, and with nothing in it that Markdown acts on.
    private static string Plain(string? text) =>
        Syntax()
            .Replace(
                string.Join(" / ", (text ?? "").Split('\n').Select(Words.OneLine).Where(line => line.Length > 0)),
                match =>
                    match.Value switch
                    {
                        "<" => "&lt;",
                        "&" => "&amp;",
                        var sign => "\\" + sign,
                    }
            );

    [GeneratedRegex(@"[\\`*\[\]<|~]|&(?=#?\w+;)|(?<![\p{L}\d])_|_(?![\p{L}\d])|^[#>+=-]|(?<=^\d+)[.)](?= |$)|#$")]
    private static partial Regex Syntax();

    private void Line(string text = "") => _text.Append(text).Append('\n');

    private void Heading(string title) => Line($"## {title}\n");

    private void Opening(Incident incident, AfterAction afterAction)
    {
        Line($"# Learning Review: {incident.Key} {Plain(incident.Title)}\n");
        (string Label, string? Text)[] facts =
        [
            ("Severity", incident.Severity.ToString()),
            (
                "Status",
                incident.ResolvedAt is { } resolved
                    ? $"Resolved after {Prose.Duration(resolved - incident.DetectedAt)}"
                    : $"{incident.Status}, so this record is not complete"
            ),
            ("Problem", incident.Description),
            ("Business impact", incident.BusinessImpact),
            (
                "Customer impact",
                Prose.Dotted(
                    incident.CustomerImpactSummary,
                    incident.Alert.CustomerCount is { } count ? Prose.Count(count, "customer") : null
                )
            ),
            ("Systems", string.Join(", ", incident.AffectedSystems)),
            ("Vendors", string.Join(", ", incident.Vendors)),
            .. incident.Command.Roles().Select(role => (role.Role, role.Holder)),
        ];
        foreach (var (label, text) in facts.Where(fact => !string.IsNullOrEmpty(fact.Text)))
            Line($"- **{label}:** {Plain(text)}");
        Line();
        Heading("Summary");
        foreach (
            var paragraph in (afterAction.Summary ?? incident.ExecSummary)
                ?.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(Plain)
                ?? ["_To write: what happened, why it made sense at the time, and what will change._"]
        )
            Line(paragraph + "\n");
    }

    private void Table(string title, string[] columns, IEnumerable<string?[]> rows)
    {
        Heading(title);
        var lines = rows.Select(row => $"| {string.Join(" | ", row.Select(Plain))} |").ToList();
        Line(
            lines.Count == 0
                ? "None recorded.\n"
                : $"| {string.Join(" | ", columns)} |\n|{string.Concat(columns.Select(_ => "---|"))}\n{string.Join('\n', lines)}\n"
        );
    }

    private void Timeline(IEnumerable<TimelineEvent> entries)
    {
        Heading("Timeline");
        foreach (var day in entries.OrderBy(entry => entry.Timestamp).GroupBy(entry => Prose.Date(entry.Timestamp)))
        {
            Line($"### {day.Key} (UTC)\n");
            foreach (var entry in day)
                Line(
                    $"- **{Prose.Time(entry.Timestamp)}** {Plain(Prose.Dotted(entry.Title, entry.Description, entry.Actor))}"
                );
            Line();
        }
    }
}
