using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Cards;

/// <summary>A situation, and the alarm level that it calls for.</summary>
internal sealed record AlarmTrigger(string When, AlarmLevel AlarmLevel);

/// <summary>The normalised fields of a Tier 1 card.</summary>
internal sealed record AgencyCard(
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
    IReadOnlyList<Window> Windows
)
{
    /// <summary>The card's time zone; UTC when it names none.</summary>
    public TimeZoneInfo Zone() => FindZone(TimeZone);

    public static TimeZoneInfo FindZone(string? id) =>
        id is null ? TimeZoneInfo.Utc : TimeZoneInfo.FindSystemTimeZoneById(id);

    public SystemClass? SystemNamed(string? name)
    {
        if (name is null)
            return null;

        return Systems.FirstOrDefault(system => SystemClass.SameName(system.Name, name));
    }

    /// <summary>The system's own alarm level, or else the card's default.</summary>
    public AlarmLevel LevelOf(SystemClass? system) => system?.AlarmLevel ?? DefaultAlarmLevel;

    /// <summary>The windows open on a system; on any system, when it is not known which.</summary>
    public IReadOnlyList<Window> OpenWindows(DateTimeOffset now, SystemClass? system = null) =>
        [.. Windows.Where(window => window.Covers(system) && window.IsOpen(now, Zone()))];
}
