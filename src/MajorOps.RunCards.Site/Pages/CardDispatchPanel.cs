using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;
using Microsoft.AspNetCore.Html;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>The top of a card's page: the alarm level, whom to call first, and any warnings.</summary>
internal sealed class CardDispatchPanel(CardPage page)
{
    private const int MaxIncidentsNamed = 3;

    public CardPage Page => page;

    public AgencyCard AgencyCard => page.Agency.Card;

    public Contact FirstContact => AgencyCard.Contacts[0];

    public Contact? FirstContactWithPhone =>
        AgencyCard.Contacts.FirstOrDefault(contact => PhoneNumber.ToDialLink(contact.Phone) is not null);

    public bool IsStale => page.Age.IsStale(page.Site.Catalog.Now);

    /// <summary>What <c>card.js</c> needs to keep the level and the open windows current.</summary>
    public HtmlString LevelAttributes =>
        Markup.Attributes(
            new HtmlAttribute("data-caption", page.LevelCaption),
            new HtmlAttribute("data-calendar", CalendarJson.Serialize(AgencyCard)),
            new HtmlAttribute("data-base", $"{(int)page.Level}"),
            new HtmlAttribute("data-system", page.System?.Name)
        );

    /// <summary>What <c>use.js</c> needs to link this version of the card to an incident.</summary>
    public HtmlString VersionAttributes =>
        Markup.Attributes(
            new HtmlAttribute("data-agency", AgencyCard.Slug),
            new HtmlAttribute("data-commit", NewestCommitId),
            new HtmlAttribute("data-card", page.RunCard?.Id),
            new HtmlAttribute("data-version", $"{page.RunCard?.Version}")
        );

    /// <summary>What <c>declare.js</c> needs to name the card.</summary>
    public HtmlString CardAttributes =>
        Markup.Attributes(
            new HtmlAttribute("data-agency", AgencyCard.Slug),
            new HtmlAttribute("data-card", page.RunCard?.Id)
        );

    /// <summary>Null when the site knows of no server.</summary>
    public string? DeclareLink
    {
        get
        {
            var query = page.RunCard is { } card
                ? $"runCardId={card.Id}"
                : $"agency={Uri.EscapeDataString(AgencyCard.Slug)}";
            return page.Site.GetConsoleLink(page, $"declare?{query}");
        }
    }

    private string? NewestCommitId => page.Agency.History.Commits is [var newest, ..] ? newest.Id : null;

    /// <summary>Names the windows that were open at the time of the build.</summary>
    public string DescribeOpenWindows()
    {
        var openWindows = AgencyCard.OpenWindows(page.Site.Catalog.Now, page.System);
        if (openWindows.Count == 0)
            return "none";

        return Prose.List(openWindows.Select(DescribeWindow), "and");
    }

    /// <summary>Names the incidents whose review of this card is open. Null when there are none.</summary>
    public string? DescribeIncidentsInReview()
    {
        var incidentKeys = page
            .Agency.OpenReviews.Where(review => review.RunCardId == page.RunCard?.Id)
            .Select(review => review.IncidentKey)
            .Take(MaxIncidentsNamed)
            .ToList();
        return incidentKeys.Count == 0 ? null : Prose.List(incidentKeys, "and");
    }

    private static string DescribeWindow(Window window) =>
        window.AlarmLevel is { } floor ? $"{window.Name} (at least {floor.Label})" : window.Name;
}
