using System.CommandLine;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli;

/// <summary>Creates the options that several verbs share.</summary>
internal static class Flags
{
    public static Option<string> Root() =>
        Text("--root", "DIR", "The card repository. Default: this folder, or its nearest parent that has cards.");

    public static Option<string> Now() =>
        Text("--now", "INSTANT", "Use this time in place of the clock, such as 2027-01-15T20:00:00Z.");

    public static Option<string> Text(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    /// <summary>The first choice is the default.</summary>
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
            if (result.Tokens is not [var token] || choices.Contains(token.Value))
                return;

            var allowed = Prose.List(choices, "or");
            result.AddError($"--format cannot be {Prose.Quote(token.Value)}. Use {allowed}.");
        });
        return option;
    }
}
