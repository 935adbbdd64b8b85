using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Integrations.Sources;

[JsonConverter(typeof(PascalCaseEnum<AlertSeverity>))]
internal enum AlertSeverity
{
    Low,
    Medium,
    High,
    Critical,
}
