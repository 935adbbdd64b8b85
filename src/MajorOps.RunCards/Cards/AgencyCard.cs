using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Cards;

/// <summary>A class of systems that an agency owns.</summary>
internal sealed record SystemClass(string Name, AlarmLevel? AlarmLevel, IReadOnlyList<string> Aliases)
{
    public static bool SameName(string a, string b) =>
        a.Equals(b, StringComparison.OrdinalIgnoreCase) || Words.Fold(a) == Words.Fold(b);
}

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
    public TimeZoneInfo Zone() => TimeZone is null ? TimeZoneInfo.Utc : TimeZoneInfo.FindSystemTimeZoneById(TimeZone);

    public SystemClass? SystemNamed(string? name) =>
        name is null ? null : Systems.FirstOrDefault(system => SystemClass.SameName(system.Name, name));

    public AlarmLevel LevelOf(SystemClass? system) => system?.AlarmLevel ?? DefaultAlarmLevel;

    /// <summary>The windows open on a system; on any system, when it is not known which.</summary>
    public IReadOnlyList<Window> OpenWindows(DateTimeOffset now, SystemClass? system = null) =>
        [.. Windows.Where(window => window.Covers(system) && window.IsOpen(now, Zone()))];
}
