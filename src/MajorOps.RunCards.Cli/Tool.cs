using System.CommandLine;
using MajorOps.RunCards.Cli.Verbs;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli;

internal static class ExitCode
{
    public const int Success = 0;
    public const int Refused = 1;
    public const int Usage = 2;
}

/// <summary>The <c>runcards</c> command: its verbs, and how a failure becomes one line and an exit code.</summary>
internal static class Tool
{
    public static async Task<int> Run(string[] arguments, Terminal terminal, CancellationToken cancellation = default)
    {
        var root = new RootCommand("Run cards for major incidents: who to call, and how hard to respond.")
        {
            InitVerb.Create(terminal),
            NewVerb.Create(terminal),
            ValidateVerb.Create(terminal),
            BuildVerb.Create(terminal),
            ShowVerb.Create(terminal),
            LookupVerb.Create(terminal),
            DiffVerb.Create(terminal),
            PushVerb.Create(terminal),
            PullVerb.Create(terminal),
            PostureVerb.Create(terminal),
            BatchVerb.Create(terminal),
            ChannelVerb.Create(terminal),
            SourceVerb.Create(terminal),
            ProbeVerb.Create(terminal),
            TokenVerb.Create(terminal),
            BackupVerbs.Backup(terminal),
            BackupVerbs.Restore(terminal),
            ServeVerb.Create(terminal),
            DemoVerb.Create(terminal),
        };

        try
        {
            // A caller's words may start with @, which would otherwise name a file of arguments.
            var parsed = root.Parse(
                arguments is [] ? ["--help"] : arguments,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            if (parsed.Errors.Count > 0)
                throw Misuse(parsed);
            var invocation = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(invocation, cancellation) is var code && arguments is []
                ? ExitCode.Usage
                : code;
        }
        catch (Exception e)
        {
            var expected =
                e is RefusalException or System.Data.Common.DbException or IOException or UnauthorizedAccessException;
            terminal.Note(
                expected ? $"runcards: {e.Message}"
                : terminal.Variable("RUNCARDS_DEBUG") is null
                    ? $"runcards: unexpected {e.GetType().Name}: {e.Message} Set RUNCARDS_DEBUG=1 for the details, and report it."
                : e.ToString()
            );
            return e is UsageException ? ExitCode.Usage : ExitCode.Refused;
        }
        finally
        {
            terminal.Out.Flush();
        }
    }

    private static UsageException Misuse(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var problem = parsed.UnmatchedTokens is [var stray, ..]
            ? $"{Prose.Quote(stray)} is not known here.{Suggestion.DidYouMean(stray, [.. command.Subcommands.Select(verb => verb.Name), .. command.Options.Select(option => option.Name)])}"
            : Words.OneLine(parsed.Errors[0].Message);
        var path = parsed
            .Tokens.Where(token => token.Type == System.CommandLine.Parsing.TokenType.Command)
            .Select(token => token.Value + " ");
        return new UsageException($"{problem} See 'runcards {string.Concat(path)}--help'.");
    }
}
