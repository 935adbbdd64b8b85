using System.Text.Json;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The text that a card is searched by, and the pattern that searches it.</summary>
internal static class CardSearchText
{
    public static string For(RunCard card)
    {
        var content = JsonSerializer.SerializeToNode(card.Content, JsonFormat.Compact);
        var lines = FieldChange.Values(content).Prepend(card.Title);
        return TextNormaliser.FoldCaseAndAccents(string.Join('\n', lines));
    }

    /// <summary>A pattern for <c>LIKE … ESCAPE '!'</c> that matches the text anywhere.</summary>
    public static string ToLikePattern(string text)
    {
        var escaped = TextNormaliser
            .FoldCaseAndAccents(text.Trim())
            .Replace("!", "!!")
            .Replace("%", "!%")
            .Replace("_", "!_");
        return $"%{escaped}%";
    }
}
