using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Changes;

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

/// <summary>A change in what a card means. A risky one could send a MIM to the wrong person, or make them respond too softly.</summary>
internal sealed record CardChange(string Agency, ChangeKind Kind, bool Risky, string Message);
