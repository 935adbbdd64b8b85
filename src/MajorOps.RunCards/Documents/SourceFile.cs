namespace MajorOps.RunCards.Documents;

/// <summary>A file to read, from a folder or from a commit.</summary>
/// <param name="Path">Relative to the repository's root, with forward slashes.</param>
/// <param name="Open">Throws an <see cref="IOException"/> that says why, when the file cannot be read.</param>
internal sealed record SourceFile(string Path, Func<Stream> Open)
{
    public static SourceFile FromBytes(string path, byte[] bytes) =>
        new(path, () => new MemoryStream(bytes, writable: false));

    public static SourceFile FromDisk(string path, string fullPath) => new(path, () => OpenShared(fullPath));

    public byte[] ReadAllBytes()
    {
        using var stream = Open();
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    // An editor or git may write or delete the file while it is open here.
    private static FileStream OpenShared(string fullPath) =>
        new(fullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
}
