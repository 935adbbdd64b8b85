using System.Runtime.InteropServices;

namespace MajorOps.RunCards.Site.Output;

/// <summary>Exchanges two folders: in one step on Linux and macOS, in quick succession elsewhere.</summary>
internal static partial class FolderSwap
{
    /// <summary>Added to the staging folder's name, for where the live one waits during a swap in steps.</summary>
    public const string BackupSuffix = "-old";

    // AT_FDCWD on Linux.
    private const int CurrentFolder = -100;

    // RENAME_EXCHANGE on Linux, and RENAME_SWAP on macOS.
    private const uint ExchangeFlag = 2;

    /// <summary>Afterwards <paramref name="staging"/> holds what <paramref name="live"/> held.</summary>
    /// <returns>False when nothing could be moved.</returns>
    public static bool TrySwap(string staging, string live)
    {
        if (!Directory.Exists(live))
            return TryMove(staging, live);

        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(staging, File.GetUnixFileMode(live));

        return TrySwapAtomically(staging, live) || TrySwapInSteps(staging, live);
    }

    private static bool TrySwapAtomically(string staging, string live)
    {
        try
        {
            if (OperatingSystem.IsLinux())
                return RenameOnLinux(CurrentFolder, staging, CurrentFolder, live, ExchangeFlag) == 0;
            if (OperatingSystem.IsMacOS())
                return RenameOnMacOS(staging, live, ExchangeFlag) == 0;
            return false;
        }
        catch (Exception e) when (e is EntryPointNotFoundException or DllNotFoundException)
        {
            return false;
        }
    }

    private static bool TrySwapInSteps(string staging, string live)
    {
        var backup = staging + BackupSuffix;
        if (!TryMove(live, backup))
            return false;

        Directory.Move(staging, live);
        Directory.Move(backup, staging);
        return true;
    }

    private static bool TryMove(string source, string destination)
    {
        try
        {
            Directory.Move(source, destination);
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    [LibraryImport("libc", EntryPoint = "renameat2", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameOnLinux(int fromFolder, string from, int toFolder, string to, uint flags);

    [LibraryImport("libc", EntryPoint = "renamex_np", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameOnMacOS(string from, string to, uint flags);
}
