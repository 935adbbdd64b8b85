using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Catalogs;

/// <summary>A Tier 1 card as JSON: its normalised fields, and its state at one instant.</summary>
internal record AgencyView(
    string Slug,
    string Name,
    string ShortDescription,
    string Division,
    AlarmLevel DefaultAlarmLevel,
    string? TimeZone,
    DateOnly? LastReviewed,
    IReadOnlyList<string> Aliases,
    IReadOnlyList<Contact> Contacts,
    IReadOnlyList<SystemClass> Systems,
    IReadOnlyList<AlarmTrigger> AlarmTriggers,
    IReadOnlyList<string> MutualAidAgencies,
    IReadOnlyList<Window> Windows,
    DateTimeOffset? UpdatedAt,
    bool Stale,
    bool Uncommitted,
    IReadOnlyList<string> OpenWindows
)
{
    public static AgencyView Of(Agency agency, DateTimeOffset now)
    {
        var card = agency.Card;
        var openWindows = card.OpenWindows(now).Select(window => window.Name).ToList();

        return new AgencyView(
            card.Slug,
            card.Name,
            card.ShortDescription,
            card.Division,
            card.DefaultAlarmLevel,
            card.TimeZone,
            card.LastReviewed,
            card.Aliases,
            card.Contacts,
            card.Systems,
            card.AlarmTriggers,
            card.MutualAidAgencies,
            card.Windows,
            agency.Age.UpdatedAt,
            Stale: agency.Age.IsStale(now),
            Uncommitted: agency.History.IsUncommitted,
            openWindows
        );
    }
}
