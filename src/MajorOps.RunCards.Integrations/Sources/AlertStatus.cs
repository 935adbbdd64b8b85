using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Integrations.Sources;

[JsonConverter(typeof(CamelCaseEnum<AlertStatus>))]
internal enum AlertStatus
{
    Open,
    Resolved,
}
