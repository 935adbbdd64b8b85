using System.Text.Json;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>
/// An xMatters inbound script or HTTP trigger. Each form that it posts, or else its outputs, is one alert.
/// </summary>
internal sealed class ScriptSource : RuleSource
{
    // Where the source file names no property for a field of the alert, the first of these that the script set.
    private static readonly Dictionary<string, string[]> DefaultPropertyNames = new()
    {
        ["key"] = ["key", "incidentid", "alertid", "id"],
        ["group"] = ["group"],
        ["status"] = ["status", "state"],
        ["severity"] = ["severity", "priority", "impact"],
        ["title"] = ["title", "summary", "subject"],
        ["description"] = ["description", "shortdescription", "details"],
        ["startedAt"] = ["startedat"],
    };

    private readonly ScriptHttpClient _http;
    private readonly Dictionary<string, string> _libraries;

    public ScriptSource(FileFields fields, RuleFiles files)
        : base(fields, RuleKind.Script, files.Read("file", fields["file"], XMattersScriptRunner.CheckSyntax))
    {
        _http = new ScriptHttpClient(fields);
        _libraries = files.ReadAllScripts();
        foreach (var library in fields.GetMap("libraries"))
            _libraries[library.Name] = files.Read("libraries", library.Value, XMattersScriptRunner.CheckSyntax);
    }

    protected override string HostKey => Fields.Has("endpoints") ? Name : ScriptHosts.SharedKey;

    protected override RuleJob PrepareJob(RuleJob job, SourceContext context)
    {
        var constants = IsPreview(context) ? ReadConstantsAsWritten() : ReadConstants();
        return job with { Libraries = _libraries, Constants = constants };
    }

    // The only question is an HTTP request.
    protected override async Task<object?> AnswerQuestion(
        JsonElement question,
        int questionNumber,
        SourceContext context,
        CancellationToken cancellation
    )
    {
        if (IsPreview(context))
            throw new PayloadException("A changed script cannot call endpoints in a preview.");

        return await _http.Send(new LenientJson(question), questionNumber, cancellation);
    }

    protected override IEnumerable<Alert> ReadAlerts(LenientJson result) => result.Items.Select(ReadAlert);

    private static bool IsPreview(SourceContext context) => context.PreviewRule is not null;

    private Dictionary<string, string> ReadConstants() =>
        Fields.GetMap("constants").ToDictionary(constant => constant.Name, constant => constant.Value ?? "");

    // Each ${env:NAME} stays as it is, so that a preview gets no secret.
    private Dictionary<string, string> ReadConstantsAsWritten()
    {
        var constants = Fields.Document["constants"]?.Fields ?? [];
        return constants.ToDictionary(constant => constant.Key, constant => constant.Value.Text);
    }

    private Alert ReadAlert(LenientJson form)
    {
        var properties = form.ToLabels().ToDictionary(property => property.Key, property => Redact(property.Value));

        var title = ReadField("title").Text ?? Name;
        var key = ReadField("key").Text ?? title;
        var status = ReadField("status").Status;
        var severity = ReadField("severity").Severity ?? DefaultSeverity;
        return new Alert(key, status, severity, title)
        {
            Description = ReadField("description").Text,
            Labels = properties,

            // Alert.Tidy keeps those that are addresses.
            Links = [.. properties.Values],
            StartedAt = ReadField("startedAt").Time,
            Group = ReadField("group").Text,
        };

        LenientJson ReadField(string field) => new(JsonSerializer.SerializeToElement(FindProperty(properties, field)));
    }

    private string? FindProperty(Dictionary<string, string> properties, string field)
    {
        var configuredName = Fields.Document["fields"]?.TextOf(field);
        var candidates = configuredName is null
            ? DefaultPropertyNames[field]
            : [TextNormaliser.ToComparisonKey(configuredName)];
        foreach (var candidate in candidates)
        {
            foreach (var (name, value) in properties)
            {
                if (TextNormaliser.ToComparisonKey(name) == candidate)
                    return value;
            }
        }
        return null;
    }
}
