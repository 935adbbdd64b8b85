using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>Debian's aiosmtpd. Mail to gone@ is refused for good, and to full@ for now.</summary>
internal sealed class MailServer(Process process, string url) : IDisposable
{
    private const string Python = "/usr/bin/python3";

    public string Url => url;

    public ConcurrentQueue<JsonNode> Mail { get; } = [];

    public static async Task<MailServer> Start(params string[] certificateAndKey)
    {
        Programs.Require(
            File.Exists(Python) && Programs.Run(".", [Python, "-c", "import aiosmtpd"]).Code == 0,
            "python3-aiosmtpd is not installed."
        );
        var process = Programs.Start(
            Project.Root,
            [Python, "tests/MajorOps.RunCards.Tests/Support/smtp_server.py", .. certificateAndKey]
        );
        var server = new MailServer(process, $"smtp://127.0.0.1:{await process.StandardOutput.ReadLineAsync()}");
        process.BeginErrorReadLine();
        _ = Parallelism.RunOnOwnThread(() =>
        {
            while (process.StandardOutput.ReadLine() is { } line)
                server.Mail.Enqueue(JsonNode.Parse(line)!);
            return 0;
        });
        return server;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
    }
}
