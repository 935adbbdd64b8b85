using System.Text.Json;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>An xMatters inbound script or HTTP trigger. Each form that it posts, or else its outputs, is one alert.</summary>
internal sealed class ScriptSource : RuleSource
{
    // Where the source file does not say, the first of these that the script set.
    private static readonly Dictionary<string, string[]> UsualNames = new()
    {
        ["key"] = ["key", "incidentid", "alertid", "id"],
        ["group"] = ["group"],
        ["status"] = ["status", "state"],
        ["severity"] = ["severity", "priority", "impact"],
        ["title"] = ["title", "summary", "subject"],
        ["description"] = ["description", "shortdescription", "details"],
        ["startedAt"] = ["startedat"],
    };

    private readonly Dictionary<string, string> _libraries = [];
    private readonly Endpoints _endpoints;

    public ScriptSource(FileFields fields, RuleFiles files)
        : base(fields, JobKind.Script, files.Read("file", fields["file"], Check))
    {
        _endpoints = new(fields);
        foreach (
            var (name, code) in files
                .Scripts()
                .Concat(
                    fields
                        .Map("libraries")
                        .Select(library => (library.Name, files.Read("libraries", library.Value, Check)))
                )
        )
            _libraries[name] = code;
    }

    protected override string Lane => Fields.Has("endpoints") ? Name : "";

    protected override Job Prepare(Job job, Surroundings around) =>
        job with
        {
            Libraries = _libraries,
            Constants = around.Rule is null
                ? Fields.Map("constants").ToDictionary(constant => constant.Name, constant => constant.Value ?? "")
                : (Fields.Document["constants"]?.Fields ?? []).ToDictionary(
                    constant => constant.Key,
                    constant => constant.Value.Text
                ),
        };

    protected override async Task<object?> Answer(
        JsonElement question,
        int count,
        Surroundings around,
        CancellationToken cancellation
    ) =>
        around.Rule is null
            ? await _endpoints.Call(new(question), count, cancellation)
            : throw new PayloadException("A changed script cannot call endpoints in a preview.");

    protected override IEnumerable<Alert> AlertsOf(Loose result) =>
        result
            .Items.Select(WithoutSecrets)
            .Select(values =>
            {
                var title = Read("title").Text ?? Name;
                return new Alert(Read("key").Text ?? title, Read("status").Status, Or(Read("severity").Severity), title)
                {
                    Description = Read("description").Text,
                    Labels = values,
                    Links = [.. values.Values],
                    StartedAt = Read("startedAt").Time,
                    Group = Read("group").Text,
                };

                Loose Read(string field) =>
                    new(
                        JsonSerializer.SerializeToElement(
                            (
                                Fields.Document["fields"]?.TextOf(field) is { } named
                                    ? [Words.Squash(named)]
                                    : UsualNames[field]
                            )
                                .Select(name => values.FirstOrDefault(pair => Words.Squash(pair.Key) == name).Value)
                                .FirstOrDefault(value => value is not null)
                        )
                    );
            });

    private static string? Check(string code) => Sandbox.Check(Sandbox.AsFunction(code));
}
