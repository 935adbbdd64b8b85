using System.Runtime.InteropServices;

namespace MajorOps.RunCards.Site.Output;

/// <summary>Exchanges two folders: in one step on Linux and macOS, in quick succession elsewhere.</summary>
internal static partial class FolderSwap
{
    private const int CurrentFolder = -100;
    private const uint Exchange = 2;

    /// <summary>Afterwards <paramref name="fresh"/> holds what <paramref name="live"/> held. False when nothing could be moved.</summary>
    public static bool TrySwap(string fresh, string live)
    {
        var exists = Directory.Exists(live);
        if (exists && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(fresh, File.GetUnixFileMode(live));
        if (exists && TryExchange(fresh, live))
            return true;

        try
        {
            Directory.Move(exists ? live : fresh, exists ? fresh + "-old" : live);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
        if (exists)
        {
            Directory.Move(fresh, live);
            Directory.Move(fresh + "-old", fresh);
        }
        return true;
    }

    private static bool TryExchange(string a, string b)
    {
        try
        {
            return OperatingSystem.IsLinux()
                ? RenameAt(CurrentFolder, a, CurrentFolder, b, Exchange) == 0
                : OperatingSystem.IsMacOS() && RenameSwap(a, b, Exchange) == 0;
        }
        catch (Exception e) when (e is EntryPointNotFoundException or DllNotFoundException)
        {
            return false;
        }
    }

    [LibraryImport("libc", EntryPoint = "renameat2", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameAt(int fromFolder, string from, int toFolder, string to, uint flags);

    [LibraryImport("libc", EntryPoint = "renamex_np", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameSwap(string from, string to, uint flags);
}
