using System.Diagnostics;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>Runs a program to its end and returns its output. A failure throws.</summary>
internal static class Shell
{
    public static string Run(string folder, params string[] command) => RunWithInput(folder, _ => { }, command);

    public static string RunWithInput(string folder, Action<TextWriter> writeInput, params string[] command)
    {
        var startInfo = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(startInfo)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();

        writeInput(process.StandardInput);
        process.StandardInput.Close();
        process.WaitForExit();

        if (process.ExitCode != 0)
        {
            var commandLine = string.Join(' ', command);
            throw new InvalidOperationException($"{commandLine} failed: {errors.Result}{output.Result}");
        }
        return output.Result;
    }
}
