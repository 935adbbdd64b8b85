using System.Collections.Concurrent;
using System.Text;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Site.Output;

/// <summary>The folder that a build replaces. The new site is written beside it and swapped in, so a failed or killed build changes nothing.</summary>
internal sealed class OutputFolder
{
    /// <summary>Lists the files of a build. Written last, it also marks a folder as a whole build.</summary>
    public const string Marker = ".runcards-build";

    private readonly string _path;
    private readonly string _staging;

    public OutputFolder(string path)
    {
        _path = RealPath.Of(path);
        _staging = Path.Join(Path.GetDirectoryName(_path), $".{Path.GetFileName(_path)}.runcards-staging");
        for (var step = _path; step is not null; step = Path.GetDirectoryName(step))
        {
            if (File.Exists(step))
                throw new RefusalException($"{step} is a file. Give --out a folder.");
        }
        if (Directory.Exists(_path) && !IsBuild(_path) && Directory.EnumerateFileSystemEntries(_path).Any())
            throw new RefusalException(
                $"{path} is not empty and is not an earlier build, so it was left alone. Give --out a new or empty folder."
            );
    }

    public void Replace(Action<WriteFile> build)
    {
        FileStream claim;
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_staging)!);
            claim = new FileStream(
                _staging + ".lock",
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException) when (File.Exists(_staging + ".lock"))
        {
            throw new RefusalException($"Another build is writing {_path}. Wait for it to finish.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException && Directory.Exists(_path))
        {
            Stage(Directory.CreateTempSubdirectory("runcards-").FullName, build, CopyIn);
            return;
        }

        using (claim)
        {
            Discard(_staging + "-old");
            Discard(_staging);
            Stage(_staging, build, staging =>
            {
                // A swap would pull the current folder from under the user's shell.
                if (RealPath.IsInside(Environment.CurrentDirectory, _path) || !FolderSwap.TrySwap(staging, _path))
                    CopyIn(staging);
            });
        }
    }

    private void Stage(string staging, Action<WriteFile> build, Action<string> publish)
    {
        try
        {
            var written = new ConcurrentQueue<string>();
            Directory.CreateDirectory(staging);
            build(
                (path, content) =>
                {
                    var file = Path.Join(staging, path);
                    Directory.CreateDirectory(Path.GetDirectoryName(file)!);
                    using (
                        var handle = File.OpenHandle(file, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite)
                    )
                        RandomAccess.Write(handle, content, 0);
                    written.Enqueue(path);
                }
            );
            AtomicFile.Write(Path.Join(staging, Marker), Listing(written));
            publish(staging);
        }
        finally
        {
            Discard(staging);
        }
    }

    // For a folder that cannot be swapped, such as a mount point: each file is replaced whole.
    private void CopyIn(string staging)
    {
        var (old, fresh) = (FilesOf(_path), FilesOf(staging));
        Directory.CreateDirectory(_path);
        AtomicFile.Write(Path.Join(_path, Marker), Listing(old.Union(fresh)));
        foreach (var path in fresh)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(_path, path))!);
            AtomicFile.Write(Path.Join(_path, path), File.ReadAllBytes(Path.Join(staging, path)));
        }
        foreach (
            var gone in old.Except(fresh)
                .Select(path => Path.Join(_path, path))
                .Where(path => File.Exists(path) && RealPath.IsInside(path, _path))
        )
        {
            File.Delete(gone);
            if (!Directory.EnumerateFileSystemEntries(Path.GetDirectoryName(gone)!).Any())
                Directory.Delete(Path.GetDirectoryName(gone)!);
        }
        AtomicFile.Write(Path.Join(_path, Marker), Listing(fresh));
    }

    // What people added to the old site, such as CNAME or .git, is not ours to delete: it moves to the new one.
    private void Discard(string folder)
    {
        if (!Directory.Exists(folder))
            return;
        if (IsBuild(folder) && !Directory.Exists(_path) && folder.EndsWith("-old", StringComparison.Ordinal))
        {
            Directory.Move(folder, _path);
            return;
        }
        if (IsBuild(folder))
        {
            var ours = FilesOf(folder).SelectMany(WithFolders).Append(Marker).ToHashSet();
            Rescue(new DirectoryInfo(folder), "", ours);
            File.Delete(Path.Join(folder, Marker));
        }
        Directory.Delete(folder, recursive: true);
    }

    private void Rescue(DirectoryInfo folder, string prefix, HashSet<string> ours)
    {
        foreach (var entry in folder.GetFileSystemInfos())
        {
            var (path, target) = (prefix + entry.Name, Path.Join(_path, prefix + entry.Name));
            if (entry is DirectoryInfo { LinkTarget: null } inner && (ours.Contains(path) || Directory.Exists(target)))
            {
                Rescue(inner, path + "/", ours);
            }
            else if (!ours.Contains(path) && !Path.Exists(target))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                Directory.Move(entry.FullName, target);
            }
        }
    }

    private static IEnumerable<string> WithFolders(string path)
    {
        for (var end = path.Length; end > 0; end = path.LastIndexOf('/', end - 1))
            yield return path[..end];
    }

    private static bool IsBuild(string folder) => File.Exists(Path.Join(folder, Marker));

    private static string[] FilesOf(string folder) =>
        IsBuild(folder) ? File.ReadAllLines(Path.Join(folder, Marker)) : [];

    private static byte[] Listing(IEnumerable<string> paths) =>
        Encoding.UTF8.GetBytes(string.Join('\n', paths.Order(StringComparer.Ordinal)) + "\n");
}
