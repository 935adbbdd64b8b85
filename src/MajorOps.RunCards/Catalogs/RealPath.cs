namespace MajorOps.RunCards.Catalogs;

/// <summary>Paths with every symbolic link followed.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    public static string Of(string path)
    {
        var linksLeft = MostLinks;
        return Resolve(Path.GetFullPath(path), ref linksLeft);
    }

    /// <summary>Whether a path is a folder, or anything below it.</summary>
    public static bool IsInside(string path, string folder) =>
        Path.GetRelativePath(Of(folder), Of(path)) is var way
        && !Path.IsPathRooted(way)
        && way.Split(Path.DirectorySeparatorChar)[0] != "..";

    private static string Resolve(string path, ref int linksLeft)
    {
        var resolved = Path.GetPathRoot(path)!;
        foreach (
            var segment in path[resolved.Length..]
                .Split(
                    [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar],
                    StringSplitOptions.RemoveEmptyEntries
                )
        )
        {
            var next = Path.GetFullPath(Path.Join(resolved, segment));
            resolved =
                new FileInfo(next).LinkTarget is { } target && linksLeft-- > 0
                    ? Resolve(Path.Combine(resolved, target), ref linksLeft)
                    : next;
        }
        return resolved;
    }
}
