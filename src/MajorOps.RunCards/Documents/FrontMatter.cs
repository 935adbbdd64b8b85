using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Documents;

/// <summary>A piece of a file, and the number of lines before it.</summary>
internal readonly record struct Excerpt(string Text, int LinesBefore);

/// <summary>A Markdown file cut into its YAML and its body.</summary>
internal sealed record FrontMatter(Excerpt Yaml, Excerpt Body)
{
    /// <summary>Null when the text does not start with a closed pair of <c>---</c> lines.</summary>
    public static FrontMatter? Split(string text)
    {
        var (line, yamlStart, linesBefore) = (0, -1, 0);
        foreach (var range in text.AsSpan().Split('\n'))
        {
            line++;
            var content = text.AsSpan(range).TrimEnd();
            var next = Math.Min(range.End.Value + 1, text.Length);
            if (yamlStart >= 0)
            {
                if (content is "---" or "...")
                    return new(new(text[yamlStart..range.Start.Value], linesBefore), new(text[next..], line));
            }
            else if (content.TrimStart() is "---")
            {
                (yamlStart, linesBefore) = (next, line);
            }
            else if (!content.IsEmpty)
            {
                return null;
            }
        }
        return null;
    }

    /// <summary>Says why <see cref="Split"/> found nothing.</summary>
    public static void ReportMissing(string text, FileFindings findings)
    {
        var start = text.AsSpan().TrimStart();
        var firstLine = start[..(start.IndexOf('\n') is >= 0 and var end ? end : start.Length)].TrimEnd();
        findings.Add(
            Rule.NoFrontMatter,
            TextFile.PositionAfter(text.AsSpan(0, start.IsEmpty ? 0 : text.Length - start.Length)),
            firstLine switch
            {
                "" => "The file is empty. 'runcards new agency SLUG' writes a card to fill in.",
                "---" =>
                    "The front matter that starts here has no closing '---'. Add a line with only '---' after the last field.",
                ['—' or '–' or '-', ..] when firstLine.Trim("—–-").IsEmpty =>
                    "The front matter must start with exactly three plain hyphens, '---'. An editor may have turned them into a dash.",
                _ =>
                    "The card has no front matter. Start the file with a '---' line, then the fields, then another '---' line.",
            }
        );
    }
}
