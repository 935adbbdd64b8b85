using System.CommandLine;
using System.Text.Json;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Integrations.Sources.Scripts;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

/// <summary><c>runcards source test</c>: prints the alerts that a source reads from a payload.</summary>
internal static class SourceVerb
{
    private const string ContentTypeHeader = "Content-Type";

    public static Command Create(Terminal terminal)
    {
        var test = new Command(
            "test",
            "Print the alerts that a payload gives. Nothing is stored, and no token is needed."
        )
        {
            new Argument<string>("NAME") { Description = "The source: its file's name in runcards/sources/." },
            new Argument<string>("PAYLOAD_FILE") { Description = "The request's body: JSON, a form, XML or text." },
            new Option<string[]>("--header")
            {
                Description = "A header of the request, as 'Name: value'. May be repeated.",
            },
            new Option<string[]>("--query")
            {
                Description = "A parameter of its address, as name=value. May be repeated.",
            },
            Flags.Root(),
        };
        test.SetAction((parsed, cancellation) => RunTest(parsed, terminal, cancellation));
        return new Command("source", "Work with the sources that alerts come from.") { test };
    }

    private static async Task<int> RunTest(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var repository = parsed.Repository(terminal);
        var files = IntegrationFiles.Read(repository.ListFiles(), terminal.Variable);
        var name = parsed.GetRequiredValue<string>("NAME");
        var source = files.Choose(files.Sources, "source", name, needsVariables: false);
        var payload = await ReadPayload(parsed, terminal, cancellation);

        using var scriptHosts = new ScriptHosts();
        var result = await source.Read(payload, new SourceContext(scriptHosts), cancellation);
        terminal.Out.WriteLine(JsonSerializer.Serialize(result, JsonFormat.Indented));
        if (result.Error is { } error)
            throw new UserFacingException(error);

        return ExitCode.Success;
    }

    private static async Task<Payload> ReadPayload(
        ParseResult parsed,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        var path = terminal.FullPath(parsed.GetRequiredValue<string>("PAYLOAD_FILE"));
        var file = new FileInfo(path);
        if (!file.Exists)
            throw new UsageException($"There is no file {terminal.ShortPath(file.FullName)}.");
        if (file.Length > TextFile.MaxBytes)
            throw new UsageException("The payload is too large: the limit is 1 MB.");

        var headers = ParsePairs(parsed, "--header", separator: ':');
        var now = terminal.Clock.GetUtcNow();
        var bytes = await File.ReadAllBytesAsync(file.FullName, cancellation);
        var body = Payload.Decode(bytes, headers.GetValueOrDefault(ContentTypeHeader));
        var query = ParsePairs(parsed, "--query", separator: '=');
        var payload = new Payload(Ulid.NewUlid(now).ToString(), now, body, headers, query);

        // A real request says what its body is. The payload holds this same dictionary.
        headers.TryAdd(ContentTypeHeader, GetContentType(payload.DetectFormat()));
        return payload;
    }

    private static string GetContentType(BodyFormat format) =>
        format switch
        {
            BodyFormat.Json => "application/json",
            BodyFormat.Form => "application/x-www-form-urlencoded",
            BodyFormat.Xml => "application/xml",
            _ => "text/plain",
        };

    /// <summary>When a name is repeated, its first value counts.</summary>
    private static Dictionary<string, string> ParsePairs(ParseResult parsed, string option, char separator)
    {
        var pairs = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var text in parsed.GetValue<string[]>(option) ?? [])
        {
            var parts = text.Split(separator, count: 2, StringSplitOptions.TrimEntries);
            if (parts is not [var name, var value])
            {
                throw new UsageException(
                    $"{option} cannot be {Prose.Quote(text)}. Give a name, '{separator}' and a value."
                );
            }
            pairs.TryAdd(name, value);
        }
        return pairs;
    }
}
