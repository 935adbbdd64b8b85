using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>A FireHydrant <c>transpose(input)</c> script.</summary>
internal sealed class TransposerSource(FileFields fields, RuleFiles files)
    : RuleSource(fields, RuleKind.Transposer, files.Read("file", fields["file"], CheckScript))
{
    // FireHydrant writes a status as a word or as a number.
    private const string ClosedStatus = "1";

    protected override AlertSeverity FallbackSeverity => AlertSeverity.Low;

    protected override IEnumerable<Alert> ReadAlerts(LenientJson result)
    {
        if (!result.Exists)
            throw new PayloadException("transpose() returned nothing. To pass a payload over, return [].");

        return result.Items.Select(ReadAlert);
    }

    private static string? CheckScript(string code)
    {
        if (JavaScriptEngine.CheckSyntax(code) is { } syntaxError)
            return syntaxError;

        return code.Contains("transpose", StringComparison.Ordinal) ? null : "It has no function named 'transpose'.";
    }

    private Alert ReadAlert(LenientJson signal)
    {
        var summary = signal["summary"].Text;
        if (summary is null)
            throw new PayloadException("transpose() must return an object with a 'summary'.");

        var severity = ParseLevel(signal["level"].Text) ?? DefaultSeverity;
        var key = signal["idempotency_key"].Text ?? summary;
        var status = signal["status"].Text == ClosedStatus ? AlertStatus.Resolved : signal["status"].Status;
        return new Alert(key, status, severity, summary)
        {
            Description = signal["body"].Text,
            Labels = ReadLabels(signal),
            Links = LenientJson.ReadLinks(signal["links"], signal["images"]),
        };
    }

    private static AlertSeverity? ParseLevel(string? level) =>
        level switch
        {
            null => null,
            "0" => AlertSeverity.Low,
            "1" => AlertSeverity.Medium,
            "2" => AlertSeverity.High,
            "3" => AlertSeverity.Critical,
            _ => AlertWords.ParseSeverity(level)
                ?? throw new PayloadException($"'level' cannot be {Prose.Quote(level)}. Give 0 to 3."),
        };

    private static Dictionary<string, string> ReadLabels(LenientJson signal)
    {
        var labels = new LabelBuilder();
        labels.AddAll(signal["annotations"].ToLabels());
        labels.AddAll(signal["tags"].ToLabels());
        return labels.Build();
    }
}
