namespace MajorOps.RunCards;

/// <summary>Replaces a file so that a reader, or a crash, sees all of the old one or all of the new one.</summary>
internal static class AtomicFile
{
    public static void Write(string path, byte[] bytes)
    {
        var folder = Path.GetDirectoryName(path);
        var temporaryPath = Path.Join(folder, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            File.WriteAllBytes(temporaryPath, bytes);
            File.Move(temporaryPath, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporaryPath);
        }
    }
}
