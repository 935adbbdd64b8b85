using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Changes;

/// <summary>The ways in which a card can change.</summary>
[JsonConverter(typeof(CamelCaseEnum<ChangeKind>))]
internal enum ChangeKind
{
    CardAdded,
    CardRemoved,
    CardRenamed,
    CardUnreadable,
    ContactAdded,
    ContactRemoved,
    ContactChanged,
    CallOrderChanged,
    AlarmLevelRaised,
    AlarmLevelLowered,
    SystemAdded,
    SystemRemoved,
    AliasAdded,
    AliasRemoved,
    TriggerAdded,
    TriggerRemoved,
    MutualAidAdded,
    MutualAidRemoved,
    WindowAdded,
    WindowRemoved,
    WindowMoved,
    WindowChanged,
    FieldChanged,
    BodyChanged,
}

/// <summary>A change in what a card means.</summary>
/// <remarks>A risky one could send a MIM to the wrong person, or make them respond too softly.</remarks>
internal sealed record CardChange(string Agency, ChangeKind Kind, bool Risky, string Message);
