using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The teams that were paged, and how each has answered.</summary>
internal sealed class TeamsPanel(IncidentPage page) : IncidentPanel(page)
{
    public IReadOnlyList<TeamPage> Pages => Page.Work.Pages;

    /// <summary>The teams that the cards in use name, and then the rest of the roster.</summary>
    public List<string> ListTeamNames()
    {
        var contacts = Page.Cards.Used.SelectMany(used => used.Card.Agency.Card.Contacts);
        var onCards = contacts.Select(contact => contact.Team).OfType<string>();
        return [.. onCards.Concat(Page.Work.TeamNames).DistinctBy(NameKey.For)];
    }

    public string LabelOption(string team) =>
        Pages.Any(paged => NameKey.AreSame(paged.TeamName, team)) ? $"{team} (page again)" : team;

    public static bool WasSent(TeamPage paged) => paged.SentTo.Count > 0;

    public string DescribeAnswers(TeamPage paged)
    {
        List<string> parts = [$"Paged {Page.Ago(paged.PagedAt)}"];
        foreach (var step in ResponseStep.ListFor(paged))
        {
            if (step.At is { } at)
                parts.Add($"{step.Name.ToLowerInvariant()} after {Prose.RoughDuration(at - paged.PagedAt)}");
        }

        return Prose.JoinWithDots(parts);
    }

    public string DescribeCalls(TeamPage paged)
    {
        var sent = WasSent(paged)
            ? $"Sent to {string.Join(", ", paged.SentTo)}."
            : "No message went to this team. Call them.";
        var escalation = paged.EscalatesAt is { } next ? $"Escalates at {Page.When(next)}." : "";
        return $"{sent} {escalation}";
    }

    /// <summary>The steps after the last one taken. Only a MIM releases a team.</summary>
    public IEnumerable<ResponseStep> ListNextSteps(TeamPage paged)
    {
        var steps = ResponseStep.ListFor(paged);
        var lastTaken = steps.FindLastIndex(step => step.At is not null);
        return steps.Skip(lastTaken + 1).Where(step => MayCommand || step.Field != ResponseStep.Released);
    }

    public override RazorSlice Render() => new Features_Fireground_Templates_TeamsPanel { Model = this };
}
