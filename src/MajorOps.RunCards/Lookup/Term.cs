namespace MajorOps.RunCards.Lookup;

/// <summary>Words that a card can be found by. The kind is shown as the reason; the weight ranks it.</summary>
internal sealed record Term(string Kind, int Weight, string Text)
{
    public static Term Name(string text) => new("name", Weight: 10, text);

    public static Term System(string text) => new("system", Weight: 10, text);

    public static Term Fingerprint(string text) => new("fingerprint", Weight: 9, text);

    public static Term Alias(string text) => new("alias", Weight: 9, text);

    public static Term Slug(string text) => new("slug", Weight: 8, text);

    public static Term FailureMode(string text) => new("failure mode", Weight: 6, text);

    public static Term Division(string text) => new("division", Weight: 3, text);
}
