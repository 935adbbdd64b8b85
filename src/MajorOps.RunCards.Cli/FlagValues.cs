using System.CommandLine;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli;

/// <summary>Reads and checks the values of options and arguments.</summary>
internal static class FlagValues
{
    extension(ParseResult parsed)
    {
        public string Format => parsed.GetRequiredValue<string>("--format");
    }

    /// <summary>The value of an option that takes text, or null when it was not given.</summary>
    public static string? Given(this ParseResult parsed, string option)
    {
        var value = parsed.GetValue<string>(option);

        // An empty value is usually an unset shell variable.
        if (value == "")
            throw new UsageException($"{option} is empty. Give it a value.");

        return value;
    }

    /// <summary>The values of an argument that takes many.</summary>
    public static string[] Many(this ParseResult parsed, string argument)
    {
        var values = parsed.GetValue<string[]>(argument) ?? [];

        // The parser takes a misspelt option for a value. With "--", the user has said that it is one.
        var unknownOption = values.FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal));
        var hasEndOfOptions = parsed.Tokens.Any(token => token.Value == "--");
        if (unknownOption is null || hasEndOfOptions)
            return values;

        var command = parsed.CommandResult.Command;
        var suggestion = Suggestion.DidYouMean(unknownOption, command.Options.Select(option => option.Name));
        throw new UsageException(
            $"{Prose.Quote(unknownOption)} is not known here.{suggestion} See 'runcards {command.Name} --help'."
        );
    }

    /// <summary>The card repository at <c>--root</c>, or else the one around the current folder.</summary>
    public static CardRepository Repository(this ParseResult parsed, Terminal terminal)
    {
        if (parsed.Given("--root") is { } root)
            return CardRepository.Open(terminal.FullPath(root));

        return CardRepository.FindNearest(terminal.Folder)
            ?? throw new UsageException(
                "There are no cards here or in a parent folder. "
                    + "Give --root DIR, or start a card repository with 'runcards init'."
            );
    }

    /// <summary>The time that <c>--now</c> gives, or else the clock's.</summary>
    public static DateTimeOffset Instant(this ParseResult parsed, Terminal terminal)
    {
        var text = parsed.Given("--now");
        if (text is null)
            return terminal.Clock.GetUtcNow();

        return DateParser.ParseInstant(text)
            ?? throw new UsageException(
                $"--now cannot be {Prose.Quote(text)}. Give an instant such as 2027-01-15T20:00:00Z."
            );
    }
}
