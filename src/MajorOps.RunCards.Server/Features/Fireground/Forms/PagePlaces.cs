namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The places on the fireground page that a form goes back to.</summary>
internal static class PagePlaces
{
    public const string Top = "";
    public const string AfterAction = "#_after";
    public const string Cards = "#_cards";
    public const string Pages = "#_pages";
    public const string Paths = "#_paths";
    public const string People = "#_people";
    public const string Posture = "#_posture";
    public const string Record = "#_record";
    public const string Release = "#_release";
    public const string Steps = "#_steps";
    public const string Tell = "#_tell";
}
