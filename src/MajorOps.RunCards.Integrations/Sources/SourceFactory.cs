using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Integrations.Sources.Scripts;
using MajorOps.RunCards.Integrations.Sources.Senders;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>Checks a source file, and creates the source that its <c>type</c> names.</summary>
internal static class SourceFactory
{
    private static readonly Lazy<DocumentSchema> Schema = new(() => new DocumentSchema("source"));
    private static readonly string[] ScriptOnlyKeys = ["fields", "constants", "libraries", "endpoints"];

    public static ParsedIntegration<Source> Create(
        DocumentNode document,
        FileFindings findings,
        Func<string, string?> variable,
        IReadOnlyList<SourceFile> files
    )
    {
        var checkedDocument = Schema.Value.Check(document, findings);
        var fields = new FileFields(checkedDocument, findings, variable);
        var ruleFiles = new RuleFiles(fields, findings.File, files);
        fields.ReportLiteralSecret("token");
        fields.ReportLiteralSecret("secret");

        var source = CreateOfType(fields, ruleFiles);
        if (source is not null)
            ReportUnusedKeys(source, fields);
        return new ParsedIntegration<Source>(source, fields);
    }

    private static Source? CreateOfType(FileFields fields, RuleFiles ruleFiles) =>
        fields["type"] switch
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
            "mapping" => new MappingSource(fields, ruleFiles),
            "transposer" => new TransposerSource(fields, ruleFiles),
            "script" => new ScriptSource(fields, ruleFiles),
            _ => null,
        };

    private static void ReportUnusedKeys(Source source, FileFields fields)
    {
        string[] unusedKeys = source switch
        {
            ScriptSource => [],
            Sender => [.. ScriptOnlyKeys, "file"],
            _ => ScriptOnlyKeys,
        };
        foreach (var key in unusedKeys.Where(fields.Has))
            fields.Report(key, $"'{key}' has no meaning in a source with 'type: {source.Type}'. Remove it.");
    }
}
