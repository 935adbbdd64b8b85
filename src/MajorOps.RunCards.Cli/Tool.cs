using System.CommandLine;
using System.CommandLine.Parsing;
using System.Data.Common;
using MajorOps.RunCards.Cli.Verbs;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli;

/// <summary>The <c>runcards</c> command: its verbs, and how a failure becomes one line and an exit code.</summary>
internal static class Tool
{
    public static async Task<int> Run(string[] arguments, Terminal terminal, CancellationToken cancellation = default)
    {
        var root = CreateRootCommand(terminal);
        try
        {
            if (arguments.Length > 0)
                return await Invoke(root, arguments, terminal, cancellation);

            await Invoke(root, ["--help"], terminal, cancellation);
            return ExitCode.Usage;
        }
        catch (Exception e)
        {
            terminal.Note(DescribeFailure(e, terminal));
            return e is UsageException ? ExitCode.Usage : ExitCode.Refused;
        }
        finally
        {
            terminal.Out.Flush();
        }
    }

    private static RootCommand CreateRootCommand(Terminal terminal) =>
        new("Run cards for major incidents: who to call, and how hard to respond.")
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
            BackupVerb.Create(terminal),
            RestoreVerb.Create(terminal),
            ServeVerb.Create(terminal),
            DemoVerb.Create(terminal),
        };

    private static Task<int> Invoke(
        RootCommand root,
        string[] arguments,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        // A caller's words may start with @, which would otherwise name a file of arguments.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(arguments, parsing);
        if (parsed.Errors.Count > 0)
            throw new UsageException($"{DescribeParseError(parsed)} See '{GetHelpCommand(parsed)}'.");

        var invocation = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        return parsed.InvokeAsync(invocation, cancellation);
    }

    private static string DescribeParseError(ParseResult parsed)
    {
        if (parsed.UnmatchedTokens.Count == 0)
            return TextNormaliser.OneLine(parsed.Errors[0].Message);

        var unknown = parsed.UnmatchedTokens[0];
        var command = parsed.CommandResult.Command;
        var verbNames = command.Subcommands.Select(verb => verb.Name);
        var optionNames = command.Options.Select(option => option.Name);
        var suggestion = Suggestion.DidYouMean(unknown, [.. verbNames, .. optionNames]);
        return $"{Prose.Quote(unknown)} is not known here.{suggestion}";
    }

    private static string GetHelpCommand(ParseResult parsed)
    {
        var verbs = parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => token.Value);
        string[] words = ["runcards", .. verbs, "--help"];
        return string.Join(' ', words);
    }

    private static string DescribeFailure(Exception failure, Terminal terminal)
    {
        var isExpected = failure is UserFacingException or DbException or IOException or UnauthorizedAccessException;
        if (isExpected)
            return $"runcards: {failure.Message}";

        if (terminal.Variable("RUNCARDS_DEBUG") is not null)
            return failure.ToString();

        return $"runcards: unexpected {failure.GetType().Name}: {failure.Message} "
            + "Set RUNCARDS_DEBUG=1 for the details, and report it.";
    }
}
