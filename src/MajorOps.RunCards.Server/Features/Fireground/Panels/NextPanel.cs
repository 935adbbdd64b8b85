using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Server.Features.Dispatch;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Handovers;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>What the MIM must do next: take command, page who is due, and set the level. Empty when all is done.</summary>
internal sealed class NextPanel(IncidentPage page) : IncidentPanel(page)
{
    public IReadOnlyList<DueTeam> Unpaged { get; } = page.IsOver ? [] : [.. page.Cards.Due.Where(team => !team.Paged)];

    public Handover? Handover => Page.Work.WaitingHandover;

    public bool IsNewMim => Handover?.UserId == Page.Caller!.Email;

    /// <summary>The card in use with the highest level, if the severity is below that.</summary>
    public CardLink? HigherCard
    {
        get
        {
            var highest = Page.Cards.Links.MaxBy(link => link.AlarmLevel);
            return !IsOver && highest?.AlarmLevel > Incident.Severity.ToAlarmLevel() ? highest : null;
        }
    }

    public static string Describe(DueTeam team) => Prose.JoinWithDots(team.Contact?.Role, team.Reason);

    public static string DescribeDelivery(Handover handover) =>
        handover.SentTo is { } address
            ? $"The briefing was mailed to {address}."
            : "No mail has gone to them, so tell them yourself.";

    public string DescribeGap(CardLink link) =>
        $"{Incident.Severity} is below the level of {link.Title}, which is {link.AlarmLevel.Label}.";

    /// <summary>Null when no page is waiting for an answer.</summary>
    public string? DescribeAnswers()
    {
        var teams = Page.Work.Pages.GroupBy(page => page.TeamId).ToList();
        var answered = teams.Count(pages => pages.Any(page => page.IsAnswered()));
        if (IsOver || answered == teams.Count)
            return null;

        return $"{Prose.Count(teams.Count, "team")} paged, {answered} answered";
    }

    /// <summary>Null when a message went to every team that has not answered.</summary>
    public string? DescribeUnreached()
    {
        var unreached = Page.Work.Pages.Where(page => !page.IsAnswered() && !TeamsPanel.WasSent(page)).ToList();
        var names = unreached.Select(page => page.TeamName).Distinct();
        return unreached.Count == 0 ? null : $"No message has gone to {Prose.List(names, "or")}. Call them.";
    }

    public override RazorSlice Render() => new Features_Fireground_Templates_NextPanel { Model = this };
}
