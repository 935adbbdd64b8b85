namespace MajorOps.RunCards.Catalogs;

/// <summary>Paths with every symbolic link followed.</summary>
internal static class RealPath
{
    // Links can form a loop.
    private const int MaxLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    public static string Resolve(string path)
    {
        var linksLeft = MaxLinks;
        return FollowLinks(Path.GetFullPath(path), ref linksLeft);
    }

    /// <summary>Whether a path is the folder itself, or anything below it.</summary>
    public static bool IsInside(string path, string folder)
    {
        var relativePath = Path.GetRelativePath(Resolve(folder), Resolve(path));
        if (Path.IsPathRooted(relativePath))
            return false;

        var firstSegment = relativePath.Split(Path.DirectorySeparatorChar)[0];
        return firstSegment != "..";
    }

    private static string FollowLinks(string path, ref int linksLeft)
    {
        var root = Path.GetPathRoot(path)!;
        var segments = path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries);

        var resolved = root;
        foreach (var segment in segments)
        {
            var next = Path.GetFullPath(Path.Join(resolved, segment));
            var linkTarget = new FileInfo(next).LinkTarget;
            if (linkTarget is not null && linksLeft > 0)
            {
                linksLeft--;
                resolved = FollowLinks(Path.Combine(resolved, linkTarget), ref linksLeft);
            }
            else
            {
                resolved = next;
            }
        }

        return resolved;
    }
}
