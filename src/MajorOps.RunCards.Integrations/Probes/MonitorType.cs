using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Integrations.Probes;

[JsonConverter(typeof(UpperSnakeCaseEnum<MonitorType>))]
internal enum MonitorType
{
    Http,
    Https,
    Tcp,
    Dns,
    Ssl,
    Heartbeat,
    Domain,
    Transaction,
    Cron,
    Websocket,
}
