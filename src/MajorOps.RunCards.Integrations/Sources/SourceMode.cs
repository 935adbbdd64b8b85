using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Integrations.Sources;

[JsonConverter(typeof(CamelCaseEnum<SourceMode>))]
internal enum SourceMode
{
    Live,
    Muted,
    Maintenance,
}
