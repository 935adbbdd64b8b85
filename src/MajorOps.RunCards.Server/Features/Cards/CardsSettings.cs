namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The settings of the card repository's checkout.</summary>
internal sealed record CardsSettings : ISettings
{
    public static string Section => "Cards";

    /// <summary>How often the checkout is fast-forwarded. Zero means never.</summary>
    public TimeSpan PullInterval { get; init; }
}
