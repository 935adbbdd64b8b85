using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>The installed tool serving a folder on SQLite, and a MIM's client of it.</summary>
internal sealed partial class Served(Process process, string root, string url, string token) : IDisposable
{
    public HttpClient Api { get; } =
        new() { BaseAddress = new(url + "/api/v1/"), DefaultRequestHeaders = { Authorization = new("Bearer", token) } };

    public double PeakMegabytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64 / 1e6;
        }
    }

    /// <summary>Variables are written <c>NAME=value</c>.</summary>
    public static async Task<Served> Start(string tool, string root, params string[] variables)
    {
        var token = Shell
            .Run(root, tool, "token", "create", "--email", "mim@corp.example", "--role", "mim", "--team", "Team 1")
            .Trim();
        var start = new ProcessStartInfo(tool, ["serve", "--urls", "http://127.0.0.1:0"])
        {
            WorkingDirectory = root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (
            var pair in variables
                .Concat(["RUNCARDS_RateLimit__PerMinute=0", "RUNCARDS_Batch__Interval=00:00:00"])
                .Select(variable => variable.Split('=', 2))
        )
            start.Environment[pair[0]] = pair[1];
        var process = Process.Start(start)!;
        process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data?.Contains("\"LogLevel\":\"Error\"", StringComparison.Ordinal) == true)
                Console.Error.WriteLine(line.Data);
        };
        process.BeginErrorReadLine();
        return new(process, root, (await process.StandardOutput.ReadLineAsync())!.Split(' ')[^1], token);
    }

    public async Task<JsonNode> Get(string path) => (await Api.GetFromJsonAsync<JsonNode>(path))!;

    public async Task<string> Create(string path, object body) => (string)(await Post(path, body))["id"]!;

    public async Task<JsonNode> Post(string path, object body)
    {
        using var answer = await Api.PostAsJsonAsync(path, body);
        return answer.IsSuccessStatusCode
            ? (await answer.Content.ReadFromJsonAsync<JsonNode>())!
            : throw new InvalidOperationException($"POST {path}: {await answer.Content.ReadAsStringAsync()}");
    }

    public async IAsyncEnumerable<JsonNode> All(string path)
    {
        for (var cursor = ""; cursor is not null; )
        {
            var page = await Get($"{path}{(path.Contains('?') ? '&' : '?')}limit=500&cursor={cursor}");
            foreach (var item in page["items"]!.AsArray())
                yield return item!;
            cursor = (string?)page["nextCursor"];
        }
    }

    /// <summary>Asking for a missing card waits until the hosted site has caught up, which would otherwise run into a measurement.</summary>
    public async Task Settle() => (await Api.GetAsync("/cards/none/")).Dispose();

    /// <summary>Requests a second that wrk gets from 32 connections, signed in.</summary>
    public double Rate(string path, int seconds, params string[] options)
    {
        var report = Shell.Run(
            root,
            [
                "wrk",
                "-t1",
                "-c32",
                $"-d{seconds}s",
                "--timeout",
                "10s",
                "-H",
                $"Authorization: Bearer {token}",
                .. options,
                url + path,
            ]
        );
        return report.Contains("Non-2xx") || report.Contains("Socket errors")
            ? throw new InvalidOperationException(report)
            : double.Parse(PerSecond().Match(report).Groups[1].Value, CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        Api.Dispose();
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    [GeneratedRegex(@"Requests/sec:\s+([\d.]+)")]
    private static partial Regex PerSecond();
}
