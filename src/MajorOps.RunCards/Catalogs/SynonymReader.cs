using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>Reads the <c>synonyms</c> of <c>runcards.yml</c>: sets of words that mean the same.</summary>
/// <remarks>People write them as a map from one word to the others, or as a list of sets, so both are read.</remarks>
internal sealed class SynonymReader(FileFindings findings)
{
    private const string Example = "payroll: [wages, pay packet]";

    public List<IReadOnlyList<string>> Read(DocumentNode? synonyms)
    {
        switch (synonyms?.Kind)
        {
            case null or NodeKind.Empty or NodeKind.Invalid:
                return [];
            case NodeKind.Map:
                return
                [
                    .. synonyms.Fields.SelectMany(field =>
                        Check([field.Key, .. ReadWords(field.Value)], field.Position)
                    ),
                ];
            case NodeKind.List:
                return [.. synonyms.Items.SelectMany(ReadEntry)];
            default:
                Report(synonyms.Position, "'synonyms' must have a line for each set of words");
                return [];
        }
    }

    private IEnumerable<IReadOnlyList<string>> ReadEntry(DocumentNode entry) =>
        entry.Kind switch
        {
            NodeKind.Empty => [],
            NodeKind.Map => Read(entry),
            _ => Check(ReadWords(entry), entry.Position),
        };

    private List<string> ReadWords(DocumentNode node)
    {
        if (node.Kind == NodeKind.Map)
        {
            Report(node.Position, "A synonym must be a word or a phrase, not a group of fields");
            return [];
        }

        if (node.Kind == NodeKind.List)
            return [.. node.Items.SelectMany(ReadWords)];

        return [.. node.Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];
    }

    /// <summary>The set, or none after a finding.</summary>
    private IEnumerable<IReadOnlyList<string>> Check(List<string> words, Position position)
    {
        if (words is [var only])
            Report(position, $"{Prose.Quote(only)} has no synonym beside it");

        return words.Count > 1 ? [words] : [];
    }

    private void Report(Position position, string problem) =>
        findings.Add(Rule.WrongValue, position, $"{problem}. Write a set as '{Example}'.");
}
