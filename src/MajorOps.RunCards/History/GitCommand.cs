using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.History;

/// <summary>git failed, ran out of time, or is not installed.</summary>
internal sealed class GitException(string message) : UserFacingException(message);

/// <summary>Runs <c>git</c> in a folder.</summary>
internal sealed class GitCommand(string folder)
{
    private const int BufferLength = 32 * 1024;

    private static readonly string[] CommonArguments = ["--no-optional-locks", "-c", "log.showSignature=false"];

    // Set inside git hooks, where they would point git at the wrong folder.
    private static readonly string[] HookVariables = ["GIT_DIR", "GIT_WORK_TREE", "GIT_PREFIX"];

    /// <summary>For commands that reach a remote, which may never answer.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>Runs a command to its end, and returns its output.</summary>
    public string Run(params string[] arguments) => string.Concat(StreamFields(arguments));

    /// <summary>Streams output that is split by NUL characters. Stopping early ends the process.</summary>
    public IEnumerable<string> StreamFields(params string[] arguments)
    {
        using var process = Start(arguments);

        // An asynchronous read would start the socket engine, which costs more than this thread.
        var errorOutput = Parallelism.RunOnOwnThread(process.StandardError.ReadToEnd);
        using var deadline = Timeout is null ? null : new CancellationTokenSource(Timeout.Value);
        using var killAtDeadline = deadline?.Token.Register(() => process.Kill(entireProcessTree: true));
        try
        {
            var remainder = new StringBuilder();
            foreach (var field in ReadTerminatedFields(process.StandardOutput, remainder))
                yield return field;

            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                if (deadline is { IsCancellationRequested: true })
                    throw new GitException("git did not finish in time.");

                var reason = TextNormaliser.OneLine(errorOutput.Result.Replace("fatal: ", ""));
                throw new GitException($"git says: {reason}");
            }

            // Text with no NUL after it is known to be whole only once git has succeeded.
            if (remainder.Length > 0)
                yield return remainder.ToString();
        }
        finally
        {
            if (!process.HasExited)
                process.Kill();
        }
    }

    /// <summary>Yields each field that ends in a NUL, and leaves the rest in <paramref name="remainder"/>.</summary>
    private static IEnumerable<string> ReadTerminatedFields(StreamReader output, StringBuilder remainder)
    {
        var buffer = new char[BufferLength];
        while (true)
        {
            var length = output.Read(buffer);
            if (length == 0)
                yield break;

            var start = 0;
            var end = Array.IndexOf(buffer, '\0', start, length);
            while (end >= 0)
            {
                remainder.Append(buffer, start, end - start);
                yield return remainder.ToString();
                remainder.Clear();

                start = end + 1;
                end = Array.IndexOf(buffer, '\0', start, length - start);
            }

            remainder.Append(buffer, start, length - start);
        }
    }

    private Process Start(string[] arguments)
    {
        var startInfo = new ProcessStartInfo("git", [.. CommonArguments, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };

        startInfo.Environment["LC_ALL"] = "C";
        startInfo.Environment["GIT_TERMINAL_PROMPT"] = "0";

        // Without this, git writes to the pipe once for every commit.
        startInfo.Environment["GIT_FLUSH"] = "0";

        foreach (var name in HookVariables)
            startInfo.Environment.Remove(name);

        try
        {
            return Process.Start(startInfo)!;
        }
        catch (Win32Exception)
        {
            throw new GitException("git was not found. Install it, or put it on the PATH.");
        }
    }
}
