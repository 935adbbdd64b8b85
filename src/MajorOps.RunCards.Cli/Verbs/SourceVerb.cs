using System.CommandLine;
using System.Text.Json;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Integrations.Sources.Scripts;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Verbs;

internal static class SourceVerb
{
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
        test.SetAction((parsed, cancellation) => Test(parsed, terminal, cancellation));
        return new Command("source", "Work with the sources that alerts come from.") { test };
    }

    private static async Task<int> Test(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var files = IntegrationFiles.Read(parsed.Repository(terminal).ListFiles(), terminal.Variable);
        var source = files.Choose(
            files.Sources,
            "source",
            parsed.GetRequiredValue<string>("NAME"),
            needsVariables: false
        );
        var file = new FileInfo(terminal.FullPath(parsed.GetRequiredValue<string>("PAYLOAD_FILE")));
        if (!file.Exists || file.Length > TextFile.MaxBytes)
            throw new UsageException(
                file.Exists
                    ? "The payload is too large: the limit is 1 MB."
                    : $"There is no file {terminal.ShortPath(file.FullName)}."
            );

        var (headers, now) = (Pairs(parsed, "--header", ':'), terminal.Clock.GetUtcNow());
        var payload = new Payload(
            Ulid.NewUlid(now).ToString(),
            now,
            Payload.Decode(
                await File.ReadAllBytesAsync(file.FullName, cancellation),
                headers.GetValueOrDefault("Content-Type")
            ),
            headers,
            Pairs(parsed, "--query", '=')
        );
        headers.TryAdd(
            "Content-Type",
            payload.Format() switch
            {
                BodyFormat.Json => "application/json",
                BodyFormat.Form => "application/x-www-form-urlencoded",
                BodyFormat.Xml => "application/xml",
                _ => "text/plain",
            }
        );

        using var hosts = new ScriptHosts();
        var news = await source.Read(payload, new(hosts), cancellation);
        terminal.Out.WriteLine(JsonSerializer.Serialize(news, JsonFormat.Indented));
        return news.Error is { } error ? throw new RefusalException(error) : ExitCode.Success;
    }

    private static Dictionary<string, string> Pairs(ParseResult parsed, string option, char sign) =>
        (parsed.GetValue<string[]>(option) ?? [])
            .Select(text =>
                text.Split(sign, 2, StringSplitOptions.TrimEntries) is [var name, var value]
                    ? (name, value)
                    : throw new UsageException(
                        $"{option} cannot be {Prose.Quote(text)}. Give a name, '{sign}' and a value."
                    )
            )
            .DistinctBy(pair => pair.name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
}
