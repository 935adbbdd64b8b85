using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole.Templates;
using Markdig;
using Microsoft.AspNetCore.Html;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

internal sealed class IncidentListPage(
    HttpContext http,
    Lifecycle lifecycle,
    IReadOnlyList<PostureItem> live,
    Listing<Incident> resolved
) : ConsolePage(http, "Incidents")
{
    public IReadOnlyList<PostureItem> Live => live;

    public Listing<Incident> Resolved => resolved;

    public override string Tab => "Incidents";

    /// <summary>Fields that <c>runcards.yml</c> requires from the very start.</summary>
    public IEnumerable<RazorSlice> AlsoNeeded()
    {
        var form = new Inputs(this, "declare");
        var needed = lifecycle
            .RequiredFields.Where(rule => lifecycle.PlaceOf(rule.From) <= lifecycle.PlaceOf(Mark.Detected))
            .Select(rule => rule.Field);
        return IncidentFields
            .ForLeaders(form, null)
            .Concat(IncidentFields.Internal(form, null))
            .Concat(IncidentFields.Command(form, null))
            .Where(field => needed.Contains(field.Name))
            .Select(field => field.Input);
    }

    public override RazorSlice Content() => new WebConsole_Templates_IncidentList { Model = this };
}

/// <summary>For stakeholders and executives. It is given only what they may read, whoever is looking.</summary>
internal sealed class BriefPage(HttpContext http, Incident summary)
    : ConsolePage(http, $"{summary.Key} {summary.Title}")
{
    public Incident Incident => summary;

    public required PublishedLine? Line { get; init; }

    public required IReadOnlyList<Milestone> Milestones { get; init; }

    public required IReadOnlyList<StatusUpdate> Updates { get; init; }

    public override string Tab => "Posture";

    public override string Stream => $"incidents/{summary.Id}/events";

    public static async Task<BriefPage> Load(HttpContext http, Session db, Caller caller, Incident incident) =>
        new(http, incident.Summary())
        {
            Line = (await db.LastLines(incident, 1)).FirstOrDefault(),
            Milestones = await db.LastMilestones(incident, 100),
            Updates = (
                await db.ListUpdates(incident, caller, Paging.Of(100), newestFirst: true, Visibility.Public)
            ).Items,
        };

    public override RazorSlice Content() => new WebConsole_Templates_Brief { Model = this };
}

/// <summary>Notes and the timeline as one log, newest first.</summary>
internal sealed class LogPage(HttpContext http, Incident incident, Listing<IEntry> entries)
    : ConsolePage(http, $"Log of {incident.Key}")
{
    public Incident Incident => incident;

    public Listing<IEntry> Entries => entries;

    public override string Tab => "Incidents";

    public static async Task<Listing<IEntry>> Read(Session db, Incident incident, Caller caller, Paging page)
    {
        var (notes, timeline) = (
            await db.ListNotes(incident, page, newestFirst: true),
            await db.ListTimeline(incident, caller, page, newestFirst: true)
        );
        var both = page.Cut(
            [
                .. notes
                    .Items.Concat<IEntry>(timeline.Items)
                    .OrderByDescending(entry => entry.Timestamp)
                    .ThenByDescending(entry => entry.Id, StringComparer.Ordinal),
            ],
            entry => entry.Key()
        );
        return both with { NextCursor = both.NextCursor ?? notes.NextCursor ?? timeline.NextCursor };
    }

    public override RazorSlice Content() => new WebConsole_Templates_Log { Model = this };
}

internal sealed record LogRows(ConsolePage Page, IReadOnlyList<IEntry> Entries);

/// <summary>The top of an incident's pages: how long, how bad, and when the next word is due.</summary>
internal sealed record Vitals(ConsolePage Page, Incident Incident, PublishedLine? Line);

internal sealed class LearningReviewPage(HttpContext http, Incident incident, string markdown)
    : ConsolePage(http, $"Learning Review of {incident.Key}")
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .DisableHtml()
        .Build();

    public Incident Incident => incident;

    public HtmlString Text { get; } =
        new(
            Markdig
                .Markdown.ToHtml(markdown, Pipeline)
                .Replace("<table>", "<div class=\"scroll\" tabindex=\"0\"><table>")
                .Replace("</table>", "</table></div>")
        );

    public override string Tab => "Incidents";

    public override RazorSlice Content() => new WebConsole_Templates_LearningReview { Model = this };
}
