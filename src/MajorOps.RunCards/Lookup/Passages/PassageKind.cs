namespace MajorOps.RunCards.Lookup;

/// <summary>A part of a card, and how much its words count.</summary>
internal sealed class PassageKind(string name, double weight, bool isLabel = false, bool isBelowTop = false)
{
    public static PassageKind Title { get; } = new("name", weight: 1, isLabel: true);
    public static PassageKind System { get; } = new("system", weight: 1, isLabel: true);
    public static PassageKind Alias { get; } = new("alias", weight: 0.9, isLabel: true);
    public static PassageKind Slug { get; } = new("slug", weight: 0.8, isLabel: true);
    public static PassageKind Fingerprint { get; } = new("fingerprint", weight: 0.7, isLabel: true, isBelowTop: true);
    public static PassageKind Description { get; } = new("description", weight: 0.6);
    public static PassageKind Trigger { get; } = new("trigger", weight: 0.5, isBelowTop: true);
    public static PassageKind FailureMode { get; } = new("failure mode", weight: 0.5, isBelowTop: true);
    public static PassageKind Heading { get; } = new("heading", weight: 0.4, isBelowTop: true);
    public static PassageKind Window { get; } = new("window", weight: 0.4, isBelowTop: true);

    /// <summary>A sentence elsewhere that sends the reader to this card.</summary>
    public static PassageKind Referral { get; } = new("referral", weight: 0.4);

    public static PassageKind Impact { get; } = new("impact", weight: 0.35, isBelowTop: true);
    public static PassageKind Contact { get; } = new("contact", weight: 0.35, isBelowTop: true);
    public static PassageKind Text { get; } = new("text", weight: 0.3, isBelowTop: true);
    public static PassageKind Step { get; } = new("step", weight: 0.3, isBelowTop: true);

    /// <summary>An alert's link to the card. No word leads to it.</summary>
    public static PassageKind Link { get; } = new("link", weight: 0);

    public static PassageKind Division { get; } = new("division", weight: 0.3, isLabel: true);

    /// <summary>What a match's reason calls it.</summary>
    public string Name => name;

    /// <summary>From 0 to 1.</summary>
    public double Weight => weight;

    /// <summary>It names something, and is no sentence.</summary>
    public bool IsLabel => isLabel;

    /// <summary>Opening a match goes down the page to it.</summary>
    public bool IsBelowTop => isBelowTop;
}
