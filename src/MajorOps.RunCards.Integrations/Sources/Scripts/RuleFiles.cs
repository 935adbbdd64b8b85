using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>The mappings, scripts and libraries that a source file names. Only files of the card repository can be reached.</summary>
internal sealed class RuleFiles(FileFields fields, string sourcePath, IReadOnlyList<SourceFile> files)
{
    private readonly string _folder = sourcePath[..sourcePath.LastIndexOf('/')];

    /// <summary>Every script in the sources folder and below, by its name without <c>.js</c>.</summary>
    public IEnumerable<(string Name, string Code)> Scripts() =>
        from file in files
        where
            file.Path.StartsWith(_folder + "/", StringComparison.Ordinal)
            && file.Path.EndsWith(".js", StringComparison.Ordinal)
        let code = TextFile.Read(file, new FileFindings(file.Path))
        where code is not null
        select (Path.GetFileNameWithoutExtension(file.Path), code);

    /// <summary>The text of a file, after <paramref name="check"/> has said what is wrong with it, if anything.</summary>
    public string Read(string key, string? name, Func<string, string?> check)
    {
        if (name is null)
            return "";
        string[] places =
        [
            .. new[] { $"{_folder}/{name}", $"{_folder}/../{name}", name }.Select(path =>
                Path.GetRelativePath("/root", Path.GetFullPath(path.Replace('\\', '/'), "/root")).Replace('\\', '/')
            ),
        ];
        if (
            places
                .Select(place => files.FirstOrDefault(file => file.Path == place))
                .FirstOrDefault(file => file is not null)
            is not { } found
        )
        {
            fields.Report(
                key,
                $"There is no file {Prose.Quote(name)} in {_folder}/.{Suggestion.DidYouMean(name, files.Where(file => file.Path.StartsWith(_folder, StringComparison.Ordinal)).Select(file => Path.GetFileName(file.Path)))}"
            );
            return "";
        }
        var unreadable = new FileFindings(found.Path);
        var text = TextFile.Read(found, unreadable);
        if ((text is null ? unreadable.All[^1].Message : check(text)) is { } problem)
            fields.Report(key, $"{found.Path} cannot be used. {problem}");
        return text ?? "";
    }
}
