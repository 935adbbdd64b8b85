using System.Text.Json;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Messages;

/// <summary>What each event says, and where its link leads.</summary>
internal sealed class Wording(string server)
{
    public string Server => server;

    public Message Of(string type, DateTimeOffset at, PostureItem item)
    {
        var line = ExposureLine.Parse(item.Line);
        var (what, text) = type switch
        {
            Events.IncidentOpened => ($"declared, {item.Severity}", null),
            Events.IncidentResolved => ($"RESOLVED after {item.TimeToResolve()}", null),
            Events.PosturePublished => (item.Line, item.Context),
            _ => ($"updated, {item.Severity}, {item.Status}", null),
        };
        return Make(type, at, item, $"{item.Key} {what}", item.Title, $"console/incidents/{item.Key}/brief") with
        {
            Text = text,
            Line = type == Events.PosturePublished ? item.Line : null,
            IsUrgent =
                type == Events.PosturePublished
                    ? line.Escalation >= 2 || line.Confidence == Confidence.Low
                    : type == Events.IncidentOpened && item.Severity == IncidentSeverity.Critical,
        };
    }

    public Message Of(Incident incident, Milestone milestone) =>
        About(
            incident,
            Make(
                Events.MilestonePublished,
                milestone.CutAt,
                milestone,
                $"{incident.Key} milestone {milestone.Sequence}",
                milestone.Title,
                $"console/incidents/{incident.Key}/brief"
            )
        ) with
        {
            Text = Lines(
                milestone.Body,
                milestone.NextUpdateEta is { } next ? $"Next update by {Prose.DateAndTime(next)}." : null
            ),
        };

    /// <summary><paramref name="standIn"/> is the role that is called because the team has not answered.</summary>
    public Message Of(Incident incident, TeamPage page, string arrivalToken, DateTimeOffset at, string? standIn = null)
    {
        var lead = standIn is null
            ? $"{incident.Key} {incident.Severity}, paging {page.TeamName}"
            : $"{incident.Key} {incident.Severity}, no answer from {page.TeamName}";
        var message = About(
            incident,
            Make(Events.TeamPaged, at, page, lead, incident.Title, $"api/v1/arrivals/{arrivalToken}")
        );
        (message.Data["title"], message.Data["arrivalUrl"], message.Data["escalatedTo"]) = (
            incident.Title,
            message.Link,
            standIn
        );
        return message with
        {
            Text = Lines(
                standIn is null
                    ? null
                    : $"{page.TeamName} was paged at {Prose.Time(page.PagedAt)} UTC and has not answered. You are next on the card, as {standIn}.",
                page.Notes,
                incident.BridgeUrl is { } bridge ? $"Bridge: {bridge}" : null
            ),
            LinkText = "I'm here",
            IsUrgent = true,
        };
    }

    public Message Of(string type, DateTimeOffset at, Review review) =>
        Make(
            type,
            at,
            review,
            type == Events.ReviewOpened
                ? $"Review after {review.IncidentKey}"
                : $"Overdue review after {review.IncidentKey}",
            review.Title,
            $"console/reviews?show=all#_{review.Id}"
        ) with
        {
            Text = Lines(
                $"This card was used in {review.IncidentKey}, {review.IncidentTitle}. Confirm it or fix it by {Prose.Date(review.DueAt)}.",
                review.Notes is { } notes ? $"The MIM noted: {notes}" : null,
                review.Tier == 1
                    ? $"A commit that changes it and ends with 'Incident: {review.IncidentKey}' closes the review."
                    : null
            ),
            LinkText = "Review it",
        };

    public Message Of(string type, DateTimeOffset at, RunCard card) =>
        Make(
            type,
            at,
            new
            {
                runCardId = card.Id,
                card.Tier,
                card.Agency,
                card.Title,
                card.Status,
                card.Version,
                card.OwnerTeam,
            },
            LeadOf(type),
            card.Title,
            card.IsLive() ? Addresses.RunCard(card.Id) : $"console/cards/{card.Id}"
        );

    public Message Of(string type, DateTimeOffset at, AgencyRow agency) =>
        Make(
            type,
            at,
            new
            {
                tier = 1,
                agency = agency.Slug,
                title = agency.Name,
            },
            LeadOf(type),
            agency.Name,
            Addresses.Agency(agency.Slug)
        );

    public Message Of(string type, DateTimeOffset at, MonitorNews news) =>
        Make(
            type,
            at,
            news,
            type == Events.MonitorDown ? "Down" : "Up again",
            Prose.Dotted(news.Title, news.Name),
            $"console/monitors/{news.MonitorId}"
        ) with
        {
            Text = news.Reason,
        };

    private static string LeadOf(string type) => type == Events.CardStale ? "Card is stale" : "Card updated";

    private static string? Lines(params string?[] parts) =>
        string.Join("\n\n", parts.OfType<string>()) is { Length: > 0 } text ? text : null;

    private static Message About(Incident incident, Message message)
    {
        (message.Data["key"], message.Data["severity"], message.Data["incidentTitle"]) = (
            incident.Key,
            incident.Severity.ToString(),
            incident.Title
        );
        return message;
    }

    private Message Make<T>(string type, DateTimeOffset at, T about, string lead, string title, string path) =>
        new(type, at, (JsonObject)JsonSerializer.SerializeToNode(about, JsonFormat.Compact)!, lead, title)
        {
            Link = $"{server}/{path}",
        };
}
