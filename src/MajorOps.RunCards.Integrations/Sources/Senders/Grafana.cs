namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>Grafana Alerting's webhook, which extends Alertmanager's.</summary>
internal sealed class Grafana(FileFields fields) : Alertmanager(fields)
{
    protected override string SenderName => "Grafana";

    protected override string DefaultSignatureHeader => "X-Grafana-Alerting-Signature";
}
