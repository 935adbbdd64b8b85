using System.Text.RegularExpressions;
using MajorOps.RunCards.Changes;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Printers;

/// <summary>Prints changes to cards as text or Markdown, with the risky ones in a group of their own.</summary>
internal sealed partial class ChangesPrinter(Terminal terminal, bool asMarkdown)
{
    private const string ZeroWidthSpace = "\u200B";

    public void Print(IEnumerable<CardChange> changes)
    {
        foreach (var (index, group) in changes.GroupBy(change => change.Risky).Index())
        {
            var isFirst = index == 0;
            if (!isFirst)
                terminal.Out.Write("\n");

            var isRisky = group.Key;
            var title = Prose.Count(group.Count(), GetNoun(isRisky, isFirst));
            terminal.Out.WriteLine(FormatTitle(title, isRisky));
            foreach (var change in group)
                terminal.Out.WriteLine(FormatChange(change));
        }
    }

    private static string GetNoun(bool isRisky, bool isFirstGroup)
    {
        if (isRisky)
            return "risky change";

        return isFirstGroup ? "change" : "other change";
    }

    private string FormatTitle(string title, bool isRisky)
    {
        if (asMarkdown)
            return $"### {title}\n";

        return terminal.Paint(isRisky ? Style.Red : Style.Bold, title);
    }

    private string FormatChange(CardChange change)
    {
        if (asMarkdown)
            return $"- **{EscapeMarkdown(change.Agency)}**: {EscapeMarkdown(change.Message)}";

        return $"  {TextNormaliser.OneLine(change.Agency)}: {change.Message}";
    }

    // The result is pasted into pull requests, where a card's text must not become markup or mention anyone.
    private static string EscapeMarkdown(string text)
    {
        var withoutMarkdown = MarkdownSyntax().Replace(text, @"\$0");
        var withoutHtml = withoutMarkdown.Replace("<", "&lt;");
        return MentionSign().Replace(withoutHtml, "@" + ZeroWidthSpace);
    }

    [GeneratedRegex(@"[\\`*_\[\]|~#$]|&(?=#?\w+;)")]
    private static partial Regex MarkdownSyntax();

    [GeneratedRegex(@"(?<!\w)@")]
    private static partial Regex MentionSign();
}
