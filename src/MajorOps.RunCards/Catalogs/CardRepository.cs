using MajorOps.RunCards.Documents;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Catalogs;

/// <summary>A folder that holds <c>runcards/agencies/</c>.</summary>
internal sealed class CardRepository
{
    public const string SettingsFile = "runcards.yml";

    public static readonly string[] CardsFolders = ["runcards", "docs/runcards"];

    // Symbolic links to folders can form a loop.
    private const int MaxNestedFolderLinks = 1;

    private static readonly EnumerationOptions SkipNothing = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private CardRepository(string root)
    {
        Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));
    }

    public string Root { get; }

    /// <summary>The first of <see cref="CardsFolders"/> that is in use.</summary>
    public string CardsFolder => FindCardsFolder(Root) ?? CardsFolders[0];

    public string SnapshotPath => Path.Join(Root, CardsFolder, Snapshot.FileName);

    /// <summary>The repository at exactly this folder.</summary>
    public static CardRepository Open(string root)
    {
        if (!Directory.Exists(root))
            throw new UsageException($"There is no folder at {root}.");

        if (!HasCards(root))
        {
            throw new UsageException(
                $"There are no cards in {root}: it has no runcards/agencies folder. "
                    + "Start one with 'runcards init'."
            );
        }

        return new CardRepository(root);
    }

    /// <summary>The folder itself, or its nearest parent, that has cards.</summary>
    public static CardRepository? FindNearest(string folder)
    {
        for (var current = new DirectoryInfo(folder); current is not null; current = current.Parent)
        {
            if (!HasCards(current.FullName))
                continue;

            var root = IsDocsFolderOfRepository(current) ? current.Parent! : current;
            return new CardRepository(root.FullName);
        }

        return null;
    }

    /// <summary>
    /// <c>agencies/x.md</c> for <c>runcards/agencies/x.md</c>; null for a path outside the cards folders.
    /// </summary>
    public static string? PathInCardsFolder(string path)
    {
        foreach (var folder in CardsFolders)
        {
            var prefix = folder + "/";
            if (path.StartsWith(prefix, StringComparison.Ordinal))
                return path[prefix.Length..];
        }

        return null;
    }

    public string RelativePath(string fullPath) =>
        Path.GetRelativePath(Root, fullPath).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>Whether a path is the settings file, or is in a cards folder.</summary>
    public bool IsSourceFile(string fullPath)
    {
        var path = RelativePath(fullPath);
        return path == SettingsFile || PathInCardsFolder(path) is not null;
    }

    /// <summary>The settings file, and everything in the cards folders.</summary>
    public IEnumerable<FileInfo> EnumerateFiles()
    {
        var settingsFile = new FileInfo(Path.Join(Root, SettingsFile));
        if (settingsFile.Exists)
            yield return settingsFile;

        foreach (var name in CardsFolders)
        {
            var folder = new DirectoryInfo(Path.Join(Root, name));
            if (!folder.Exists)
                continue;

            foreach (var file in EnumerateFolder(folder, linksFollowed: 0))
                yield return file;
        }
    }

    public List<SourceFile> ListFiles() => EnumerateFiles().Select(ToSourceFile).ToList();

    private SourceFile ToSourceFile(FileInfo file)
    {
        var path = RelativePath(file.FullName);

        // A pull request must not be able to publish a file of the build machine by linking to it.
        if (IsLinkOutOfRepository(file))
            return new SourceFile(path, RefuseToOpenLink);

        return SourceFile.FromDisk(path, file.FullName);
    }

    private static Stream RefuseToOpenLink()
    {
        throw new IOException("It is a symbolic link that leads out of the repository. Put the file itself there.");
    }

    private IEnumerable<FileInfo> EnumerateFolder(DirectoryInfo folder, int linksFollowed)
    {
        if (IsLinkOutOfRepository(folder) || linksFollowed > MaxNestedFolderLinks)
            yield break;

        foreach (var entry in folder.EnumerateFileSystemInfos("*", SkipNothing))
        {
            if (entry is FileInfo file)
            {
                yield return file;
            }
            else if (entry is DirectoryInfo subfolder && !subfolder.Name.StartsWith('.'))
            {
                var isLink = subfolder.LinkTarget is not null;
                var links = isLink ? linksFollowed + 1 : linksFollowed;
                foreach (var nestedFile in EnumerateFolder(subfolder, links))
                    yield return nestedFile;
            }
        }
    }

    private bool IsLinkOutOfRepository(FileSystemInfo entry)
    {
        var isLink = entry.Attributes.HasFlag(FileAttributes.ReparsePoint);
        return isLink && !RealPath.IsInside(entry.FullName, Root);
    }

    private static bool HasCards(string root) => FindCardsFolder(root) is not null;

    private static string? FindCardsFolder(string root) =>
        CardsFolders.FirstOrDefault(folder => Directory.Exists(Path.Join(root, folder, "agencies")));

    // With cards in docs/runcards/, docs/ has cards too, but the repository's root is its parent.
    private static bool IsDocsFolderOfRepository(DirectoryInfo folder)
    {
        if (folder.Name != "docs" || folder.Parent is null)
            return false;

        return !LooksLikeRoot(folder) && LooksLikeRoot(folder.Parent);
    }

    private static bool LooksLikeRoot(DirectoryInfo folder)
    {
        var gitPath = Path.Join(folder.FullName, ".git");
        var settingsPath = Path.Join(folder.FullName, SettingsFile);
        return Path.Exists(gitPath) || File.Exists(settingsPath);
    }
}
