using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>
/// The mappings, scripts and libraries that a source file names. Only files of the card repository can be reached.
/// </summary>
internal sealed class RuleFiles(FileFields fields, string sourcePath, IReadOnlyList<SourceFile> files)
{
    // Stands for the repository's root while ".." is resolved. Nothing is read from the disk.
    private const string VirtualRoot = "/root";

    private readonly string _folder = sourcePath[..sourcePath.LastIndexOf('/')];

    /// <summary>The code of every script in the sources folder and below, by its name without <c>.js</c>.</summary>
    public Dictionary<string, string> ReadAllScripts()
    {
        var scripts = new Dictionary<string, string>();
        foreach (var file in files.Where(IsScriptInFolder))
        {
            var code = TextFile.Read(file, new FileFindings(file.Path));
            if (code is not null)
                scripts[Path.GetFileNameWithoutExtension(file.Path)] = code;
        }
        return scripts;
    }

    /// <summary>The text of a file, which is empty if it cannot be read.</summary>
    /// <param name="key">The field of the source file at which a problem is reported.</param>
    /// <param name="name">The file's path, as that field gives it.</param>
    /// <param name="check">Says what is wrong with the text, if anything.</param>
    public string Read(string key, string? name, Func<string, string?> check)
    {
        if (name is null)
            return "";

        var file = Find(name);
        if (file is null)
        {
            ReportMissing(key, name);
            return "";
        }

        var readFindings = new FileFindings(file.Path);
        var text = TextFile.Read(file, readFindings);
        var problem = text is null ? readFindings.All[^1].Message : check(text);
        if (problem is not null)
            fields.Report(key, $"{file.Path} cannot be used. {problem}");
        return text ?? "";
    }

    private static string Normalize(string path)
    {
        var fullPath = Path.GetFullPath(path.Replace('\\', '/'), VirtualRoot);
        return Path.GetRelativePath(VirtualRoot, fullPath).Replace('\\', '/');
    }

    private bool IsScriptInFolder(SourceFile file) =>
        file.Path.StartsWith(_folder + "/", StringComparison.Ordinal)
        && file.Path.EndsWith(".js", StringComparison.Ordinal);

    // A path may start at the sources folder, at the folder above it, or at the repository's root.
    private SourceFile? Find(string name)
    {
        string[] candidates = [$"{_folder}/{name}", $"{_folder}/../{name}", name];
        foreach (var path in candidates.Select(Normalize))
        {
            if (files.FirstOrDefault(file => file.Path == path) is { } found)
                return found;
        }
        return null;
    }

    private void ReportMissing(string key, string name)
    {
        var nearby = files.Where(file => file.Path.StartsWith(_folder, StringComparison.Ordinal));
        var suggestion = Suggestion.DidYouMean(name, nearby.Select(file => Path.GetFileName(file.Path)));
        fields.Report(key, $"There is no file {Prose.Quote(name)} in {_folder}/.{suggestion}");
    }
}
