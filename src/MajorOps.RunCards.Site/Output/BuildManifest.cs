using System.Text;

namespace MajorOps.RunCards.Site.Output;

/// <summary>The list of a build's files. It is written last, so it also marks a folder as a whole build.</summary>
internal static class BuildManifest
{
    private const string FileName = ".runcards-build";

    public static bool Exists(string folder) => File.Exists(Path.Join(folder, FileName));

    /// <summary>The paths of the build's files; none when the folder is no build.</summary>
    public static string[] Read(string folder) => Exists(folder) ? File.ReadAllLines(Path.Join(folder, FileName)) : [];

    /// <summary>Everything that the build made: its files, their folders and the manifest.</summary>
    public static HashSet<string> ReadWithFolders(string folder)
    {
        HashSet<string> paths = [FileName];
        foreach (var file in Read(folder))
        {
            // For a/b/c, this adds a/b/c, then a/b, then a.
            for (var end = file.Length; end > 0; end = file.LastIndexOf('/', end - 1))
                paths.Add(file[..end]);
        }
        return paths;
    }

    public static void Write(string folder, IEnumerable<string> paths)
    {
        var text = string.Join('\n', paths.Order(StringComparer.Ordinal)) + "\n";
        AtomicFile.Write(Path.Join(folder, FileName), Encoding.UTF8.GetBytes(text));
    }

    public static void Delete(string folder) => File.Delete(Path.Join(folder, FileName));
}
