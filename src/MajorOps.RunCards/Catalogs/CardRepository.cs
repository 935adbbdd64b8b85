using MajorOps.RunCards.Documents;

namespace MajorOps.RunCards.Catalogs;

/// <summary>A folder that holds <c>runcards/agencies/</c>.</summary>
internal sealed class CardRepository
{
    public const string SettingsFile = "runcards.yml";

    public static readonly string[] CardsFolders = ["runcards", "docs/runcards"];

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private CardRepository(string root) => Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));

    public string Root { get; }

    /// <summary>The first of <see cref="CardsFolders"/> that is in use.</summary>
    public string CardsFolder =>
        CardsFolders.FirstOrDefault(folder => Directory.Exists(Path.Join(Root, folder, "agencies"))) ?? CardsFolders[0];

    public string SnapshotPath => Path.Join(Root, CardsFolder, TeamCards.Snapshot.FileName);

    public static CardRepository At(string root) =>
        !Directory.Exists(root) ? throw new UsageException($"There is no folder at {root}.")
        : HasCards(root) ? new CardRepository(root)
        : throw new UsageException(
            $"There are no cards in {root}: it has no runcards/agencies folder. Start one with 'runcards init'."
        );

    /// <summary>The folder itself, or its nearest parent, that has cards.</summary>
    public static CardRepository? Around(string folder)
    {
        for (var current = new DirectoryInfo(folder); current is not null; current = current.Parent)
        {
            if (!HasCards(current.FullName))
                continue;
            var isDocsFolder =
                current is { Name: "docs", Parent: not null }
                && !LooksLikeRoot(current)
                && LooksLikeRoot(current.Parent);
            return new CardRepository(isDocsFolder ? current.Parent!.FullName : current.FullName);
        }
        return null;
    }

    /// <summary><c>agencies/x.md</c> for <c>runcards/agencies/x.md</c>; null for a path outside the cards folders.</summary>
    public static string? PathInCardsFolder(string path)
    {
        foreach (var folder in CardsFolders)
        {
            if (path.StartsWith(folder + "/", StringComparison.Ordinal))
                return path[(folder.Length + 1)..];
        }
        return null;
    }

    public string RelativePath(string fullPath) =>
        Path.GetRelativePath(Root, fullPath).Replace(Path.DirectorySeparatorChar, '/');

    public bool Holds(string fullPath) =>
        RelativePath(fullPath) is var path && (path == SettingsFile || PathInCardsFolder(path) is not null);

    /// <summary>The settings file, and everything in the cards folders.</summary>
    public IEnumerable<FileInfo> EnumerateFiles()
    {
        var folders = CardsFolders
            .Select(folder => new DirectoryInfo(Path.Join(Root, folder)))
            .Where(folder => folder.Exists);
        return new[] { new FileInfo(Path.Join(Root, SettingsFile)) }
            .Where(file => file.Exists)
            .Concat(folders.SelectMany(folder => Walk(folder, 0)));
    }

    public List<SourceFile> ListFiles() => [.. EnumerateFiles().Select(ToSource)];

    // A pull request must not be able to publish a file of the build machine by linking to it.
    private SourceFile ToSource(FileInfo file) =>
        LeavesRoot(file)
            ? new SourceFile(RelativePath(file.FullName), () =>
                throw new IOException(
                    "It is a symbolic link that leads out of the repository. Put the file itself there."
                )
            )
            : SourceFile.FromDisk(RelativePath(file.FullName), file.FullName);

    private IEnumerable<FileInfo> Walk(DirectoryInfo folder, int linksFollowed) =>
        LeavesRoot(folder) || linksFollowed > 1
            ? []
            : folder
                .EnumerateFileSystemInfos("*", Everything)
                .SelectMany(entry =>
                    entry switch
                    {
                        FileInfo file => [file],
                        DirectoryInfo { Name: not ['.', ..] } inner => Walk(
                            inner,
                            linksFollowed + (inner.LinkTarget is null ? 0 : 1)
                        ),
                        _ => [],
                    }
                );

    private bool LeavesRoot(FileSystemInfo entry) =>
        entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && !RealPath.IsInside(entry.FullName, Root);

    private static bool HasCards(string root) =>
        CardsFolders.Any(folder => Directory.Exists(Path.Join(root, folder, "agencies")));

    private static bool LooksLikeRoot(DirectoryInfo folder) =>
        Path.Exists(Path.Join(folder.FullName, ".git")) || File.Exists(Path.Join(folder.FullName, SettingsFile));
}
