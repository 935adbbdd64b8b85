using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Integrations.Sources.Scripts;
using MajorOps.RunCards.Integrations.Sources.Senders;

namespace MajorOps.RunCards.Integrations.Sources;

internal static class SourceKinds
{
    private static readonly Lazy<DocumentSchema> Schema = new(() => new("source"));
    private static readonly string[] ForScripts = ["fields", "constants", "libraries", "endpoints"];

    public static (Source? Source, FileFields Fields) Read(
        Node document,
        FileFindings findings,
        Func<string, string?> variable,
        IReadOnlyList<SourceFile> files
    )
    {
        var fields = new FileFields(Schema.Value.Check(document, findings), findings, variable);
        var rules = new RuleFiles(fields, findings.File, files);
        fields.ExpectSecret("token");
        fields.ExpectSecret("secret");
        Source? source = fields["type"] switch
        {
            "alertmanager" => new Alertmanager(fields),
            "grafana" => new Grafana(fields),
            "splunk" => new Splunk(fields),
            "datadog" => new Datadog(fields),
            "cloudwatch" => new CloudWatch(fields),
            "azure-monitor" => new AzureMonitor(fields),
            "google-cloud" => new GoogleCloud(fields),
            "pagerduty" => new PagerDuty(fields),
            "sentry" => new Sentry(fields),
            "new-relic" => new NewRelic(fields),
            "uptime-kuma" => new UptimeKuma(fields),
            "generic" => new Generic(fields),
            "firehydrant" => new FireHydrant(fields),
            "pixomonitor" => new PixoMonitor(fields),
            "xmatters" => new XMatters(fields),
            "mapping" => new MappingSource(fields, rules),
            "transposer" => new TransposerSource(fields, rules),
            "script" => new ScriptSource(fields, rules),
            _ => null,
        };
        foreach (
            var key in (
                source is Sender ? ForScripts.Append("file")
                : source is null or ScriptSource ? []
                : ForScripts
            ).Where(fields.Has)
        )
            fields.Report(key, $"'{key}' has no meaning in a source with 'type: {source!.Type}'. Remove it.");
        return (source, fields);
    }
}
