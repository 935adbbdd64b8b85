using System.Text.Json;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Handovers;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Monitors;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Server.Features.Reviews;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>What each event says, and where its link leads.</summary>
internal sealed class MessageComposer(PublicAddress address)
{
    private const int UrgentEscalation = 2;

    public Message ForIncident(string type, DateTimeOffset at, PostureItem item)
    {
        var headline = type switch
        {
            EventTypes.IncidentOpened => $"declared, {item.Severity}",
            EventTypes.IncidentResolved => $"RESOLVED after {item.TimeToResolve()}",
            EventTypes.PosturePublished => item.Line,
            _ => $"updated, {item.Severity}, {item.Status}",
        };
        var message = new Message(type, at, ToData(item), $"{item.Key} {headline}", item.Title)
        {
            Link = BriefLink(item.Key),
        };
        if (type != EventTypes.PosturePublished)
        {
            var opensAsCritical = type == EventTypes.IncidentOpened && item.Severity == IncidentSeverity.Critical;
            return message with { IsUrgent = opensAsCritical };
        }

        var line = ExposureLine.Parse(item.Line);
        var isUrgent = line.Escalation >= UrgentEscalation || line.Confidence == Confidence.Low;
        return message with { Text = item.Context, Line = item.Line, IsUrgent = isUrgent };
    }

    public Message ForMilestone(Incident incident, Milestone milestone)
    {
        var data = ToData(milestone);
        AddIncident(data, incident);

        var lead = $"{incident.Key} milestone {milestone.Sequence}";
        var nextUpdate = milestone.NextUpdateEta is { } eta ? $"Next update by {Prose.DateAndTime(eta)}." : null;
        return new Message(EventTypes.MilestonePublished, milestone.CutAt, data, lead, milestone.Title)
        {
            Text = JoinParagraphs(milestone.Body, nextUpdate),
            Link = BriefLink(incident.Key),
        };
    }

    /// <summary><paramref name="standIn"/> is the role that is called because the team has not answered.</summary>
    public Message ForPage(
        Incident incident,
        TeamPage page,
        string arrivalToken,
        DateTimeOffset at,
        string? standIn = null
    )
    {
        var link = LinkTo($"api/v1/arrivals/{arrivalToken}");
        var data = ToData(page);
        AddIncident(data, incident);
        data["title"] = incident.Title;
        data["arrivalUrl"] = link;
        data["escalatedTo"] = standIn;

        var headline = standIn is null ? $"paging {page.TeamName}" : $"no answer from {page.TeamName}";
        var reason = standIn is null ? null : ExplainEscalation(page, standIn);
        var bridge = incident.BridgeUrl is null ? null : $"Bridge: {incident.BridgeUrl}";
        return new Message(
            EventTypes.TeamPaged,
            at,
            data,
            $"{incident.Key} {incident.Severity}, {headline}",
            incident.Title
        )
        {
            Text = JoinParagraphs(reason, page.Notes, bridge),
            Link = link,
            LinkText = "I'm here",
            IsUrgent = true,
        };
    }

    public Message ForHandover(Incident incident, Handover handover)
    {
        var data = ToData(handover);
        AddIncident(data, incident);

        var lead = $"{incident.Key} {incident.Severity}, you have command";
        return new Message(HandoverService.HandedOverEvent, handover.HandedAt, data, lead, incident.Title)
        {
            Text = JoinParagraphs($"{handover.HandedBy} has made you the MIM.", handover.Briefing),
            Link = LinkTo($"console/incidents/{incident.Key}"),
            LinkText = "Take command",
            IsUrgent = true,
        };
    }

    public Message ForReview(string type, DateTimeOffset at, Review review)
    {
        var key = review.IncidentKey;
        var lead = type == EventTypes.ReviewOpened ? $"Review after {key}" : $"Overdue review after {key}";
        var request =
            $"This card was used in {key}, {review.IncidentTitle}. "
            + $"Confirm it or fix it by {Prose.Date(review.DueAt)}.";
        var noted = review.Notes is null ? null : $"The MIM noted: {review.Notes}";
        var commitAdvice = $"A commit that changes it and ends with 'Incident: {key}' closes the review.";
        return new Message(type, at, ToData(review), lead, review.Title)
        {
            Text = JoinParagraphs(request, noted, review.Tier == 1 ? commitAdvice : null),
            Link = LinkTo($"console/reviews?show=all#_{review.Id}"),
            LinkText = "Review it",
        };
    }

    public Message ForCard(string type, DateTimeOffset at, RunCard card)
    {
        var data = ToData(
            new
            {
                runCardId = card.Id,
                card.Tier,
                card.Agency,
                card.Title,
                card.Status,
                card.Version,
                card.OwnerTeam,
            }
        );
        var path = card.IsLive() ? Addresses.RunCard(card.Id) : $"console/cards/{card.Id}";
        return new Message(type, at, data, CardLead(type), card.Title) { Link = LinkTo(path) };
    }

    public Message ForAgency(string type, DateTimeOffset at, AgencyRow agency)
    {
        var data = ToData(
            new
            {
                tier = 1,
                agency = agency.Slug,
                title = agency.Name,
            }
        );
        return new Message(type, at, data, CardLead(type), agency.Name)
        {
            Link = LinkTo(Addresses.Agency(agency.Slug)),
        };
    }

    public Message ForMonitor(string type, DateTimeOffset at, MonitorEvent change)
    {
        var lead = type == EventTypes.MonitorDown ? "Down" : "Up again";
        return new Message(type, at, ToData(change), lead, Prose.JoinWithDots(change.Title, change.Name))
        {
            Text = change.Reason,
            Link = LinkTo($"console/monitors/{change.MonitorId}"),
        };
    }

    private string LinkTo(string path) => $"{address.Url}/{path}";

    private string BriefLink(string incidentKey) => LinkTo($"console/incidents/{incidentKey}/brief");

    private static string CardLead(string type) => type == EventTypes.CardStale ? "Card is stale" : "Card updated";

    private static string ExplainEscalation(TeamPage page, string standIn) =>
        $"{page.TeamName} was paged at {Prose.Time(page.PagedAt)} UTC and has not answered. "
        + $"You are next on the card, as {standIn}.";

    private static string? JoinParagraphs(params string?[] paragraphs) =>
        string.Join("\n\n", paragraphs.OfType<string>()).NullIfEmpty();

    private static JsonObject ToData<T>(T subject) =>
        (JsonObject)JsonSerializer.SerializeToNode(subject, JsonFormat.Compact)!;

    private static void AddIncident(JsonObject data, Incident incident)
    {
        data["key"] = incident.Key;
        data["severity"] = incident.Severity.ToString();
        data["incidentTitle"] = incident.Title;
    }
}
