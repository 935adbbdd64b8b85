using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Alerts;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole.Templates;
using MajorOps.RunCards.Site.Pages;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>The fireground: all of one incident on one live screen. Every read is bounded, so a long incident opens as quickly as a short one.</summary>
internal sealed class IncidentPage(HttpContext http, Incident incident)
    : ConsolePage(http, $"{incident.Key} {incident.Title}")
{
    public Incident Incident => incident;

    public override string Tab => "Incidents";

    public string Here => $"{Root}console/incidents/{incident.Key}";

    public bool MayCommand => Caller!.May(Policies.Command);

    public bool IsOver => incident.ResolvedAt is not null;

    public required PublishedLine? Line { get; init; }

    public required Proposal? Proposal { get; init; }

    public required ExposureLine Draft { get; init; }

    public required string Words { get; init; }

    public required IReadOnlyList<Match> Matches { get; init; }

    public required IReadOnlyList<CardLink> Links { get; init; }

    public required IReadOnlyList<TeamPage> Pages { get; init; }

    public required IReadOnlyList<string> Roster { get; init; }

    public required IReadOnlyList<Review> Reviews { get; init; }

    public required AfterAction AfterAction { get; init; }

    public required IReadOnlyList<ActionItem> ActionItems { get; init; }

    public required IReadOnlyList<AlertMatch> Dispatch { get; init; }

    /// <summary>The worst few.</summary>
    public required IReadOnlyList<StoredAlert> Alerts { get; init; }

    public required (int Open, int All) AlertCount { get; init; }

    /// <summary>Of the cards in use, and the one that alerts point to.</summary>
    public required IReadOnlyList<(string Title, HealthPanel Panel)> Health { get; init; }

    public required Listing<IEntry> Log { get; init; }

    public required Marks Marks { get; init; }

    public required IReadOnlyList<RecoveryPath> Paths { get; init; }

    public required IReadOnlyList<Hypothesis> Hypotheses { get; init; }

    public required IReadOnlyList<IncidentParticipant> OnScene { get; init; }

    public required IReadOnlyList<ReleaseCriterion> Criteria { get; init; }

    public required MilestoneDraft NextMilestone { get; init; }

    public required Milestone? LastMilestone { get; init; }

    /// <summary>Resolve was pressed with release criteria unticked.</summary>
    public bool IsResolving { get; } = http.Request.Query.ContainsKey("resolving") && incident.ResolvedAt is null;

    public bool HasStatusPage { get; } =
        http.RequestServices.GetRequiredService<ServerSettings>().StatusPage.Enabled
        && incident.Alert.ExternalImpact == ExternalImpact.Yes;

    public override string Stream => $"incidents/{incident.Id}/events";

    public RunCards.Cards.Contact? FirstContactOf(string slug) =>
        Site.AgenciesByName.FirstOrDefault(agency => agency.Slug == slug)?.Card.Contacts[0];

    public Inputs Form(string action, string? item = null) => new(this, action, item);

    public static async Task<IncidentPage> Load(
        HttpContext http,
        Session db,
        Lifecycle lifecycle,
        Incident incident,
        string? words
    )
    {
        var all = Paging.Of(Paging.Most);
        var catalog = http.RequestServices.GetRequiredService<LiveCatalog>();
        var (links, (dispatch, alerts)) = (
            (await db.ListLinks(incident, all)).Items,
            await IncidentDispatch.Of(db, catalog, incident)
        );

        // Until someone asks for something else, the alerts and the title are the best guess at which card is needed.
        var found = (await catalog.Current(db))
            .Dispatch.Find(words ?? (incident.ResolvedAt is null && alerts.Count == 0 ? incident.Title : ""), db.Now)
            .Matches;
        var matches = (words is null && incident.ResolvedAt is null ? dispatch.Matches : [])
            .Concat(found)
            .DistinctBy(match => match.RunCardId ?? match.Agency);
        return new(http, incident)
        {
            Line = (await db.LastLines(incident, 1)).FirstOrDefault(),
            Proposal = await db.OpenProposal(incident),
            Draft = await new PostureDesk(db, incident).Draft(),
            Words = words ?? "",
            Matches =
            [
                .. matches
                    .Where(match =>
                        !links.Any(link => (link.RunCardId ?? link.Agency) == (match.RunCardId ?? match.Agency))
                    )
                    .Take(4),
            ],
            Links = links,
            Dispatch = dispatch.Matches,
            Health = await HealthOf(
                http,
                db,
                incident.ResolvedAt is null
                    ? links
                        .Select(link => link.RunCardId)
                        .Concat(dispatch.Matches.Take(1).Select(match => match.RunCardId))
                    : []
            ),
            Alerts = alerts,
            AlertCount = await db.CountAlerts(incident.Id),
            Pages = (await db.ListPages(incident, all)).Items,
            Roster = await db.RosterNames(),
            Reviews = (await db.ListReviews(new(IncidentId: incident.Id), all)).Items,
            AfterAction = await db.AfterActionOf(incident),
            ActionItems = (await db.ListActionItems(incident, all)).Items,
            Log = await LogPage.Read(db, incident, http.Features.Get<Caller>()!, Paging.Of(40)),
            Marks = await db.MarksOf(incident, lifecycle),
            Paths = (await db.ListPaths(incident, all)).Items,
            Hypotheses = await db.AllHypotheses(incident),
            OnScene = await db.OnScene(incident),
            Criteria = await db.ReleaseCriteriaOf(incident),
            NextMilestone = await db.DraftMilestone(incident),
            LastMilestone = (await db.LastMilestones(incident, 1)).FirstOrDefault(),
        };
    }

    public override RazorSlice Content() => new WebConsole_Templates_Incident { Model = this };

    private static async Task<List<(string, HealthPanel)>> HealthOf(
        HttpContext http,
        Session db,
        IEnumerable<string?> cardIds
    )
    {
        var panels = new List<(string, HealthPanel)>();
        foreach (var id in cardIds.OfType<string>().Distinct().Take(10))
        {
            if (
                await db.GetCard(id) is var card
                && await db.LiveHealth(card, http.RequestServices.GetRequiredService<Prober>(), "../../") is { } panel
            )
                panels.Add((card.Title, panel));
        }
        return panels;
    }
}

/// <summary>The five fields of an exposure line, as inputs of one form.</summary>
internal sealed record LineFields(ConsolePage Page, string Form, ExposureLine Start);
