using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.History;

internal sealed class GitException(string message) : RefusalException(message);

/// <summary>Runs <c>git</c> in a folder.</summary>
internal sealed class GitCommand(string folder)
{
    // Set inside git hooks, where they would point git at the wrong folder.
    private static readonly string[] HookVariables = ["GIT_DIR", "GIT_WORK_TREE", "GIT_PREFIX"];

    /// <summary>For commands that reach a remote, which may never answer.</summary>
    public TimeSpan? Timeout { get; init; }

    public string Text(params string[] arguments) => string.Concat(Fields(arguments));

    /// <summary>Streams output that is split by NUL characters. Stopping early ends the process.</summary>
    public IEnumerable<string> Fields(params string[] arguments)
    {
        using var process = Start(arguments);

        // An asynchronous read would start the socket engine, which costs more than this thread.
        var errors = Cores.InBackground(process.StandardError.ReadToEnd);
        using var deadline = Timeout is { } limit ? new CancellationTokenSource(limit) : null;
        using var stop = deadline?.Token.Register(() => process.Kill(entireProcessTree: true));
        try
        {
            var (buffer, field) = (new char[32 * 1024], new StringBuilder());
            for (int read; (read = process.StandardOutput.Read(buffer)) > 0; )
            {
                var start = 0;
                for (int end; (end = Array.IndexOf(buffer, '\0', start, read - start)) >= 0; start = end + 1)
                {
                    yield return field.Append(buffer, start, end - start).ToString();
                    field.Clear();
                }
                field.Append(buffer, start, read - start);
            }
            process.WaitForExit();
            if (process.ExitCode != 0)
                throw new GitException(
                    deadline?.IsCancellationRequested ?? false
                        ? "git did not finish in time."
                        : $"git says: {Words.OneLine(errors.Result.Replace("fatal: ", ""))}"
                );
            if (field.Length > 0)
                yield return field.ToString();
        }
        finally
        {
            if (!process.HasExited)
                process.Kill();
        }
    }

    private Process Start(string[] arguments)
    {
        var start = new ProcessStartInfo("git", ["--no-optional-locks", "-c", "log.showSignature=false", .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = new UTF8Encoding(false),
            // Without GIT_FLUSH=0, git writes to the pipe once for every commit.
            Environment =
            {
                ["LC_ALL"] = "C",
                ["GIT_TERMINAL_PROMPT"] = "0",
                ["GIT_FLUSH"] = "0",
            },
        };
        foreach (var name in HookVariables)
            start.Environment.Remove(name);
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new GitException("git was not found. Install it, or put it on the PATH.");
        }
    }
}
