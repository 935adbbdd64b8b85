using System.Diagnostics;

namespace MajorOps.RunCards.Benchmarks;

internal static class Shell
{
    public static string Run(string folder, params string[] command) => Feed(folder, _ => { }, command);

    public static string Feed(string folder, Action<TextWriter> input, params string[] command)
    {
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                WorkingDirectory = folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        input(process.StandardInput);
        process.StandardInput.Close();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Result
            : throw new InvalidOperationException(
                $"{string.Join(' ', command)} failed: {errors.Result}{output.Result}"
            );
    }
}
