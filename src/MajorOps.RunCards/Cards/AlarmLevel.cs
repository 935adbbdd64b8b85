using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Cards;

/// <summary>How hard to respond. In doubt the higher one applies, so the order matters.</summary>
[JsonConverter(typeof(PascalCaseEnum<AlarmLevel>))]
internal enum AlarmLevel
{
    Box0,
    Box1,
    Box2,
    Box3,
}
