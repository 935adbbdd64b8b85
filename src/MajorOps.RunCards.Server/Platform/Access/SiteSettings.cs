namespace MajorOps.RunCards.Server.Platform.Access;

internal sealed record SiteSettings : ISettings
{
    public static string Section => "Site";

    /// <summary>Anyone may read the hosted site, without signing in.</summary>
    public bool Public { get; init; }
}
