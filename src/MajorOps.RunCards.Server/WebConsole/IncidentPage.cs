using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

internal sealed class IncidentListPage(HttpContext http, IReadOnlyList<PostureItem> live, Listing<Incident> resolved) : ConsolePage(http, "Incidents")
{
    public IReadOnlyList<PostureItem> Live => live;

    public Listing<Incident> Resolved => resolved;

    public override string Tab => "Incidents";

    public override RazorSlice Content() => new WebConsole_Templates_IncidentList { Model = this };
}

/// <summary>One incident: its posture, cards, pages and what follows its resolution.</summary>
internal sealed class IncidentPage(HttpContext http, Incident incident) : ConsolePage(http, $"{incident.Key} {incident.Title}")
{
    public Incident Incident => incident;

    public override string Tab => "Incidents";

    public string Here => $"{Root}console/incidents/{incident.Key}";

    public bool MayCommand => Caller!.May(Policies.Command);

    public bool IsOver => incident.ResolvedAt is not null;

    /// <summary>Newest first.</summary>
    public required IReadOnlyList<PublishedLine> Lines { get; init; }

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

    public static async Task<IncidentPage> Load(HttpContext http, Session db, Incident incident, string? words)
    {
        var all = Paging.Of(Paging.Most);
        var dispatch = (await http.RequestServices.GetRequiredService<LiveCatalog>().Current(db)).Dispatch;
        var links = (await db.ListLinks(incident, all)).Items;

        // Until someone asks for something else, the title is the best guess at which card is needed.
        var matches = dispatch.Find(words ?? (incident.ResolvedAt is null ? incident.Title : ""), db.Now).Matches.DistinctBy(match => match.RunCardId ?? match.Agency);
        return new(http, incident)
        {
            Lines = await db.LastLines(incident, 8),
            Proposal = await db.OpenProposal(incident),
            Draft = await new PostureDesk(db, incident).Draft(),
            Words = words ?? "",
            Matches = [.. matches.Where(match => !links.Any(link => (link.RunCardId ?? link.Agency) == (match.RunCardId ?? match.Agency))).Take(4)],
            Links = links,
            Pages = (await db.ListPages(incident, all)).Items,
            Roster = await db.RosterNames(),
            Reviews = (await db.ListReviews(new(IncidentId: incident.Id), all)).Items,
            AfterAction = await db.AfterActionOf(incident),
            ActionItems = (await db.ListActionItems(incident, all)).Items,
        };
    }

    public override RazorSlice Content() => new WebConsole_Templates_Incident { Model = this };
}

/// <summary>The five fields of an exposure line, as inputs of one form.</summary>
internal sealed record LineFields(ConsolePage Page, string Form, ExposureLine Start);
