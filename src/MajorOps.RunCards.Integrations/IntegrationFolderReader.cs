using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations;

/// <summary>Reads the YAML files of <c>channels/</c> or <c>sources/</c>.</summary>
/// <param name="folder">The folder's name.</param>
/// <param name="previous">The last reading. One whose file has turned invalid goes on as it was there.</param>
/// <param name="parse">Makes a channel or source from a document.</param>
internal sealed class IntegrationFolderReader<T>(
    string folder,
    IReadOnlyList<T>? previous,
    Func<DocumentNode, FileFindings, ParsedIntegration<T>> parse
)
    where T : Integration
{
    public List<T> Read(IReadOnlyList<SourceFile> files, List<Finding> allFindings)
    {
        var integrations = new List<T>();
        var takenNames = new HashSet<string>();
        foreach (var file in files.Where(IsYamlInFolder).OrderBy(file => file.Path, StringComparer.Ordinal))
        {
            var name = SiteMap.SlugOf(file.Path);
            var findings = new FileFindings(file.Path);
            if (TryTakeName(name, takenNames, findings))
            {
                var integration = ReadOrKeepPrevious(file, name, findings);
                if (integration is not null)
                    integrations.Add(integration);
            }
            allFindings.AddRange(findings.All);
        }
        return integrations;
    }

    private bool IsYamlInFolder(SourceFile file)
    {
        var segments = CardRepository.PathInCardsFolder(file.Path)?.Split('/');
        if (segments is not [var parent, var fileName] || parent != folder)
            return false;

        var isHidden = fileName.StartsWith('.') || fileName.StartsWith('_');
        var isYaml = Path.GetExtension(file.Path).ToLowerInvariant() is ".yaml" or ".yml";
        return isYaml && !isHidden;
    }

    private bool TryTakeName(string name, HashSet<string> takenNames, FileFindings findings)
    {
        if (!SiteMap.IsSlug(name))
        {
            findings.Add(
                Rule.WrongSlug,
                Position.Start,
                "The file's name is used in commands and addresses, so it takes only a to z, digits, '-' and '_'. "
                    + $"Rename it to '{TextNormaliser.Slug(name)}.yaml'."
            );
            return false;
        }

        if (takenNames.Add(name))
            return true;

        findings.Add(
            Rule.DuplicateSlug,
            Position.Start,
            $"Another file in {folder}/ is also named '{name}'. Rename or remove one of the two."
        );
        return false;
    }

    private T? ReadOrKeepPrevious(SourceFile file, string name, FileFindings findings)
    {
        var current = ReadFile(file, name, findings);
        if (current is { HasErrors: false })
            return current;

        var lastValid = previous?.FirstOrDefault(old => old.Name == name && !old.HasErrors);
        return lastValid ?? current;
    }

    private T? ReadFile(SourceFile file, string name, FileFindings findings)
    {
        if (TextFile.Read(file, findings) is not { } text)
            return null;
        if (YamlReader.Read(new(text, 0), findings) is not { } document)
            return null;

        var parsed = parse(document, findings);
        if (parsed.Integration is not { } integration)
            return null;

        parsed.Fields.CheckReferences();
        integration.Name = name;
        integration.HasErrors = findings.HasErrors;
        integration.Problem = FindProblem(parsed.Fields, findings);
        return integration;
    }

    private static string? FindProblem(FileFields fields, FileFindings findings)
    {
        var firstError = findings.All.FirstOrDefault(finding => finding.Severity == Severity.Error);
        if (firstError is not null)
            return firstError.ToString();

        var missing = fields.MissingVariables.ToList();
        if (missing.Count == 0)
            return null;

        var names = Prose.List(missing, "and");
        return missing.Count == 1
            ? $"The environment variable {names} is not set."
            : $"The environment variables {names} are not set.";
    }
}
