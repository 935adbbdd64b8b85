using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Exposure;

/// <summary>How sure recovery is, from mild to harsh.</summary>
/// <remarks>An unassessed value outranks a reassuring one: silence must not read as confidence.</remarks>
[JsonConverter(typeof(PascalCaseEnum<Confidence>))]
internal enum Confidence
{
    High,
    Medium,
    NotAssessed,
    Low,
}
