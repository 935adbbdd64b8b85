namespace MajorOps.RunCards.Lookup;

/// <summary>A part of a card, and how much its words count.</summary>
/// <param name="Name">What a match's reason calls it.</param>
/// <param name="Weight">From 0 to 1.</param>
/// <param name="IsLabel">It names something, and is no sentence.</param>
/// <param name="IsBelowTop">Opening a match goes down the page to it.</param>
internal sealed record PassageKind(string Name, double Weight, bool IsLabel = false, bool IsBelowTop = false)
{
    public static PassageKind Title { get; } = new("name", Weight: 1, IsLabel: true);
    public static PassageKind System { get; } = new("system", Weight: 1, IsLabel: true);
    public static PassageKind Alias { get; } = new("alias", Weight: 0.9, IsLabel: true);
    public static PassageKind Slug { get; } = new("slug", Weight: 0.8, IsLabel: true);
    public static PassageKind Fingerprint { get; } = new("fingerprint", Weight: 0.7, IsLabel: true, IsBelowTop: true);
    public static PassageKind Description { get; } = new("description", Weight: 0.6);
    public static PassageKind Trigger { get; } = new("trigger", Weight: 0.5, IsBelowTop: true);
    public static PassageKind FailureMode { get; } = new("failure mode", Weight: 0.5, IsBelowTop: true);
    public static PassageKind Heading { get; } = new("heading", Weight: 0.4, IsBelowTop: true);
    public static PassageKind Window { get; } = new("window", Weight: 0.4, IsBelowTop: true);

    /// <summary>A sentence elsewhere that sends the reader to this card.</summary>
    public static PassageKind Referral { get; } = new("referral", Weight: 0.4);

    public static PassageKind Impact { get; } = new("impact", Weight: 0.35, IsBelowTop: true);
    public static PassageKind Contact { get; } = new("contact", Weight: 0.35, IsBelowTop: true);
    public static PassageKind Text { get; } = new("text", Weight: 0.3, IsBelowTop: true);
    public static PassageKind Step { get; } = new("step", Weight: 0.3, IsBelowTop: true);
    public static PassageKind Division { get; } = new("division", Weight: 0.3, IsLabel: true);
}
