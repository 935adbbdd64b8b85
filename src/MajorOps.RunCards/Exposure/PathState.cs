using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Exposure;

/// <summary>How well the recovery path is understood, from mild to harsh.</summary>
/// <remarks>As in <see cref="Confidence"/>, an unassessed value outranks a reassuring one.</remarks>
[JsonConverter(typeof(PascalCaseEnum<PathState>))]
internal enum PathState
{
    Known,
    Partial,
    NotAssessed,
    Unknown,
    Blocked,
}
