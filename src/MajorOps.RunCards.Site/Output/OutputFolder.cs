using System.Collections.Concurrent;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Site.Output;

/// <summary>The folder that a build replaces.</summary>
/// <remarks>
/// The new site is written beside it and swapped in, so a failed or killed build changes nothing.
/// </remarks>
internal sealed class OutputFolder
{
    private readonly string _path;
    private readonly string _stagingPath;

    public OutputFolder(string path)
    {
        _path = RealPath.Resolve(path);
        var stagingName = $".{Path.GetFileName(_path)}.runcards-staging";
        _stagingPath = Path.Join(Path.GetDirectoryName(_path), stagingName);

        for (var ancestor = _path; ancestor is not null; ancestor = Path.GetDirectoryName(ancestor))
        {
            if (File.Exists(ancestor))
                throw new UserFacingException($"{ancestor} is a file. Give --out a folder.");
        }

        var isOtherFolder = Directory.Exists(_path) && !BuildManifest.Exists(_path);
        if (isOtherFolder && !IsEmpty(_path))
        {
            throw new UserFacingException(
                $"{path} is not empty and is not an earlier build, so it was left alone. "
                    + "Give --out a new or empty folder."
            );
        }
    }

    public void Replace(Action<SiteFileWriter> build)
    {
        using var buildLock = TryLock();
        if (buildLock is null)
        {
            var temporaryFolder = Directory.CreateTempSubdirectory("runcards-").FullName;
            BuildAndPublish(temporaryFolder, build, publish: CopyIn);
            return;
        }

        // A build that was killed may have left either of these.
        CleanUp(_stagingPath + FolderSwap.BackupSuffix);
        CleanUp(_stagingPath);
        BuildAndPublish(_stagingPath, build, publish: SwapOrCopyIn);
    }

    /// <summary>Keeps other builds out. Null when the folder exists but nothing can be written beside it.</summary>
    private FileStream? TryLock()
    {
        var lockPath = _stagingPath + ".lock";
        try
        {
            CreateParentFolder(lockPath);
            return new FileStream(
                lockPath,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 1,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException) when (File.Exists(lockPath))
        {
            throw new UserFacingException($"Another build is writing {_path}. Wait for it to finish.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException && Directory.Exists(_path))
        {
            return null;
        }
    }

    private void BuildAndPublish(string staging, Action<SiteFileWriter> build, Action<string> publish)
    {
        var writtenPaths = new ConcurrentQueue<string>();
        try
        {
            Directory.CreateDirectory(staging);
            build(WriteToStaging);
            BuildManifest.Write(staging, writtenPaths);
            publish(staging);
        }
        finally
        {
            CleanUp(staging);
        }

        void WriteToStaging(string path, byte[] content)
        {
            WriteNewFile(Path.Join(staging, path), content);
            writtenPaths.Enqueue(path);
        }
    }

    private void SwapOrCopyIn(string staging)
    {
        // A swap would pull the current folder from under the user's shell.
        var holdsCurrentFolder = RealPath.IsInside(Environment.CurrentDirectory, _path);
        if (holdsCurrentFolder || !FolderSwap.TrySwap(staging, _path))
            CopyIn(staging);
    }

    // For a folder that cannot be swapped, such as a mount point: each file is replaced whole.
    private void CopyIn(string staging)
    {
        var oldPaths = BuildManifest.Read(_path);
        var newPaths = BuildManifest.Read(staging);
        Directory.CreateDirectory(_path);

        // Until the copy is done, the folder holds files of both builds.
        BuildManifest.Write(_path, oldPaths.Union(newPaths));
        foreach (var path in newPaths)
        {
            var destination = Path.Join(_path, path);
            CreateParentFolder(destination);
            AtomicFile.Write(destination, File.ReadAllBytes(Path.Join(staging, path)));
        }
        foreach (var path in oldPaths.Except(newPaths))
            DeleteOldFile(path);
        BuildManifest.Write(_path, newPaths);
    }

    private void DeleteOldFile(string path)
    {
        var file = Path.Join(_path, path);
        if (!File.Exists(file) || !RealPath.IsInside(file, _path))
            return;

        File.Delete(file);
        var folder = Path.GetDirectoryName(file)!;
        if (IsEmpty(folder))
            Directory.Delete(folder);
    }

    /// <summary>Removes a staging or backup folder, which after a swap holds the old site.</summary>
    private void CleanUp(string folder)
    {
        if (!Directory.Exists(folder))
            return;

        if (BuildManifest.Exists(folder))
        {
            var isBackup = folder.EndsWith(FolderSwap.BackupSuffix, StringComparison.Ordinal);
            if (isBackup && !Directory.Exists(_path))
            {
                // A swap was cut short, so this is the only copy of the site.
                Directory.Move(folder, _path);
                return;
            }

            var builtPaths = BuildManifest.ReadWithFolders(folder);
            MoveUserFiles(new DirectoryInfo(folder), prefix: "", builtPaths);
            BuildManifest.Delete(folder);
        }
        Directory.Delete(folder, recursive: true);
    }

    // What people added to the old site, such as CNAME or .git, is not ours to delete: it moves to the new one.
    private void MoveUserFiles(DirectoryInfo folder, string prefix, HashSet<string> builtPaths)
    {
        foreach (var entry in folder.GetFileSystemInfos())
        {
            var path = prefix + entry.Name;
            var destination = Path.Join(_path, path);
            var isBuilt = builtPaths.Contains(path);
            var isRealFolder = entry is DirectoryInfo { LinkTarget: null };

            if (isRealFolder && (isBuilt || Directory.Exists(destination)))
            {
                MoveUserFiles((DirectoryInfo)entry, path + "/", builtPaths);
            }
            else if (!isBuilt && !Path.Exists(destination))
            {
                CreateParentFolder(destination);
                Directory.Move(entry.FullName, destination);
            }
        }
    }

    private static void WriteNewFile(string path, byte[] content)
    {
        CreateParentFolder(path);
        using var file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
        RandomAccess.Write(file, content, fileOffset: 0);
    }

    private static void CreateParentFolder(string path) => Directory.CreateDirectory(Path.GetDirectoryName(path)!);

    private static bool IsEmpty(string folder) => !Directory.EnumerateFileSystemEntries(folder).Any();
}
