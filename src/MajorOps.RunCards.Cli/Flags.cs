using System.CommandLine;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli;

/// <summary>The options that several verbs share.</summary>
internal static class Flags
{
    public static Option<string> Root() =>
        Text("--root", "DIR", "The card repository. Default: this folder, or its nearest parent that has cards.");

    public static Option<string> Now() =>
        Text("--now", "INSTANT", "Use this time in place of the clock, such as 2027-01-15T20:00:00Z.");

    public static Option<string> Text(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    public static Option<string> Format(params string[] choices)
    {
        var option = new Option<string>("--format")
        {
            Description = "How to write the result.",
            DefaultValueFactory = _ => choices[0],
            HelpName = string.Join('|', choices),
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !choices.Contains(token.Value))
                result.AddError($"--format cannot be {Prose.Quote(token.Value)}. Use {Prose.List(choices, "or")}.");
        });
        return option;
    }

    extension(ParseResult parsed)
    {
        public string Format => parsed.GetRequiredValue<string>("--format");

        /// <summary>The value of an option that takes text. An empty one is usually an unset shell variable.</summary>
        public string? Given(string option) =>
            parsed.GetValue<string>(option) switch
            {
                "" => throw new UsageException($"{option} is empty. Give it a value."),
                var value => value,
            };

        /// <summary>The values of an argument that takes many, where a misspelt option would otherwise pass for one.</summary>
        public string[] Many(string argument)
        {
            var values = parsed.GetValue<string[]>(argument) ?? [];
            var command = parsed.CommandResult.Command;
            return
                values.FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal)) is { } stray
                && !parsed.Tokens.Any(token => token.Value == "--")
                ? throw new UsageException(
                    $"{Prose.Quote(stray)} is not known here.{Suggestion.DidYouMean(stray, command.Options.Select(option => option.Name))} See 'runcards {command.Name} --help'."
                )
                : values;
        }

        public CardRepository Repository(Terminal terminal) =>
            parsed.Given("--root") is { } root
                ? CardRepository.At(terminal.FullPath(root))
                : CardRepository.Around(terminal.Folder)
                    ?? throw new UsageException(
                        "There are no cards here or in a parent folder. Give --root DIR, or start a card repository with 'runcards init'."
                    );

        public DateTimeOffset Instant(Terminal terminal) =>
            parsed.Given("--now") is not { } text
                ? terminal.Clock.GetUtcNow()
                : DateSpellings.Instant(text)
                    ?? throw new UsageException(
                        $"--now cannot be {Prose.Quote(text)}. Give an instant such as 2027-01-15T20:00:00Z."
                    );
    }

    public static CatalogReport WithCards(this CatalogReport report, CardRepository repository) =>
        report.CardPaths.Count > 0
            ? report
            : throw new UsageException(
                $"There are no cards in {Path.Join(repository.Root, repository.CardsFolder, "agencies")}. Add one with 'runcards new agency SLUG'."
            );
}
