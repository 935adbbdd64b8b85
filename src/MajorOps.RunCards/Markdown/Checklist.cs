using System.Net;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Markdown;

/// <summary>Something to tick, and the heading or failure mode that it is under.</summary>
internal sealed record ChecklistItem(string? Section, string Text);

/// <summary>Finds the steps of a card's body.</summary>
/// <remarks>It reads our own rendered HTML, so that a step has the text that its box has on the page.</remarks>
internal static partial class Checklist
{
    public static List<ChecklistItem> Read(string html)
    {
        var items = new List<ChecklistItem>();
        string? section = null;
        foreach (var groups in HeadingOrTask().Matches(html).Select(match => match.Groups))
        {
            if (groups["heading"].Success)
                section = ToText(groups["heading"].Value);
            else
                items.Add(new ChecklistItem(section, ToText(groups["task"].Value)));
        }

        return items;
    }

    private static string ToText(string html) => TextNormaliser.OneLine(WebUtility.HtmlDecode(Tag().Replace(html, "")));

    [GeneratedRegex(
        """<h[1-6][^>]*>(?<heading>.*?)</h[1-6]>|<label class="task">(?<task>.*?)</label>""",
        RegexOptions.Singleline
    )]
    private static partial Regex HeadingOrTask();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
