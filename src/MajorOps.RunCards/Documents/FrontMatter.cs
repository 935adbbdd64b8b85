using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Documents;

/// <summary>A Markdown file cut into its YAML and its body.</summary>
internal sealed record FrontMatter(SourceText Yaml, SourceText Body)
{
    private const string Delimiter = "---";
    private const string YamlDocumentEnd = "...";
    private const string Dashes = "—–-";

    /// <summary>Null when the text does not start with a closed pair of <c>---</c> lines.</summary>
    public static FrontMatter? Split(string text)
    {
        var lineNumber = 0;
        var linesBeforeYaml = 0;
        int? yamlStart = null;
        foreach (var lineRange in text.AsSpan().Split('\n'))
        {
            lineNumber++;
            var line = text.AsSpan(lineRange).TrimEnd();
            if (line.IsEmpty)
                continue;

            var nextLineStart = Math.Min(lineRange.End.Value + 1, text.Length);
            if (yamlStart is null)
            {
                if (line.TrimStart() is not Delimiter)
                    return null;

                yamlStart = nextLineStart;
                linesBeforeYaml = lineNumber;
            }
            else if (line is Delimiter or YamlDocumentEnd)
            {
                var yaml = new SourceText(text[yamlStart.Value..lineRange.Start], linesBeforeYaml);
                var body = new SourceText(text[nextLineStart..], lineNumber);
                return new FrontMatter(yaml, body);
            }
        }
        return null;
    }

    /// <summary>Says why <see cref="Split"/> found nothing.</summary>
    public static void ReportMissing(string text, FileFindings findings)
    {
        var content = text.AsSpan().TrimStart();
        if (content.IsEmpty)
        {
            findings.Add(
                Rule.NoFrontMatter,
                Position.Start,
                "The file is empty. 'runcards new agency SLUG' writes a card to fill in."
            );
            return;
        }

        var leadingSpace = text.AsSpan(0, text.Length - content.Length);
        var lineEnd = content.IndexOf('\n');
        var firstLine = lineEnd < 0 ? content : content[..lineEnd];
        findings.Add(Rule.NoFrontMatter, TextFile.PositionAfter(leadingSpace), ExplainFirstLine(firstLine.TrimEnd()));
    }

    private static string ExplainFirstLine(ReadOnlySpan<char> line)
    {
        if (line is Delimiter)
        {
            return "The front matter that starts here has no closing '---'. "
                + "Add a line with only '---' after the last field.";
        }

        var isOnlyDashes = line.Trim(Dashes).IsEmpty;
        if (isOnlyDashes)
        {
            return "The front matter must start with exactly three plain hyphens, '---'. "
                + "An editor may have turned them into a dash.";
        }

        return "The card has no front matter. "
            + "Start the file with a '---' line, then the fields, then another '---' line.";
    }
}
