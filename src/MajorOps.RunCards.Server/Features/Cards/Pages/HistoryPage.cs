using MajorOps.RunCards.Server.Features.Cards.Templates;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>A card's versions, each with what it changed.</summary>
internal sealed class HistoryPage(PageContext context, RunCard card, Listing<HistoryEntry> entries)
    : ConsolePage(context, $"History of {card.Title}")
{
    public RunCard Card => card;

    public Listing<HistoryEntry> Entries => entries;

    public bool MayWrite => CardPermissions.MayWrite(Caller!, card);

    public static string ReasonFor(CardVersion version)
    {
        var defaultReason = version.Version == 1 ? "Created" : "";
        return version.ChangeReason ?? defaultReason;
    }

    /// <summary>When it was saved, by whom and how.</summary>
    public static string Byline(CardVersion version)
    {
        var source = version.Source switch
        {
            SaveSource.Push => "pushed from a file",
            SaveSource.Api => "through the API",
            _ => null,
        };
        return Prose.JoinWithDots(Prose.DateAndTime(version.ChangedAt), version.ChangedBy, source);
    }

    public override RazorSlice Content() => new Features_Cards_Templates_History { Model = this };
}
