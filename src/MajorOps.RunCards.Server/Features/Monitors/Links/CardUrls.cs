using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The links of a card that are checked: its runbook and its dashboards.</summary>
internal static class CardUrls
{
    public static IEnumerable<string> List(RunCard card)
    {
        if (card.Content is not Tier3Content content)
            return [];
        return content.DashboardUrls.Prepend(content.RunbookUrl).OfType<string>().Distinct();
    }

    public static List<DeadLink> ListDead(RunCard card, Dictionary<string, DeadLink> deadByUrl) =>
        [.. List(card).Select(deadByUrl.GetValueOrDefault).OfType<DeadLink>()];
}
