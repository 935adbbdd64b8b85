using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>The installed tool serving a folder on SQLite, and a MIM's client of it.</summary>
internal sealed partial class RunningServer(Process process, string root, string url, string token) : IDisposable
{
    private const int PageSize = 500;

    /// <summary>How many requests a benchmark sends at once while it fills the server.</summary>
    public static ParallelOptions FillOptions { get; } = new() { MaxDegreeOfParallelism = 4 };

    public HttpClient Api { get; } =
        new()
        {
            BaseAddress = new Uri(url + "/api/v1/"),
            DefaultRequestHeaders = { Authorization = new AuthenticationHeaderValue("Bearer", token) },
        };

    public double PeakMegabytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64 / 1e6;
        }
    }

    public static async Task<RunningServer> Start(
        string toolPath,
        string root,
        Dictionary<string, string>? variables = null
    )
    {
        string[] user = ["--email", "mim@corp.example", "--role", "mim", "--team", "Team 1"];
        var token = Shell.Run(root, [toolPath, "token", "create", .. user]).Trim();

        var startInfo = new ProcessStartInfo(toolPath, ["serve", "--urls", "http://127.0.0.1:0"])
        {
            WorkingDirectory = root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables ?? [])
            startInfo.Environment[name] = value;
        startInfo.Environment["RUNCARDS_RateLimit__PerMinute"] = "0";
        startInfo.Environment["RUNCARDS_Batch__Interval"] = "00:00:00";

        var process = Process.Start(startInfo)!;
        process.ErrorDataReceived += (_, line) => PrintIfError(line.Data);
        process.BeginErrorReadLine();

        // The server's first line ends with the address that it got.
        var firstLine = await process.StandardOutput.ReadLineAsync();
        var url = firstLine!.Split(' ')[^1];
        return new RunningServer(process, root, url, token);
    }

    public async Task<JsonNode> Get(string path)
    {
        var body = await Api.GetFromJsonAsync<JsonNode>(path);
        return body!;
    }

    /// <summary>Returns the id of what was created.</summary>
    public async Task<string> Create(string path, object body)
    {
        var created = await Post(path, body);
        return (string)created["id"]!;
    }

    public async Task<JsonNode> Post(string path, object body)
    {
        using var response = await Api.PostAsJsonAsync(path, body);
        if (!response.IsSuccessStatusCode)
        {
            var problem = await response.Content.ReadAsStringAsync();
            throw new InvalidOperationException($"POST {path}: {problem}");
        }

        var result = await response.Content.ReadFromJsonAsync<JsonNode>();
        return result!;
    }

    /// <summary>The items of every page of a list.</summary>
    public async IAsyncEnumerable<JsonNode> ListAll(string path)
    {
        var separator = path.Contains('?') ? '&' : '?';
        var cursor = "";
        while (cursor is not null)
        {
            var page = await Get($"{path}{separator}limit={PageSize}&cursor={cursor}");
            foreach (var item in page["items"]!.AsArray())
                yield return item!;

            cursor = (string?)page["nextCursor"];
        }
    }

    /// <summary>Lets the hosted site catch up, which would otherwise run into a measurement.</summary>
    public async Task WaitForHostedSite()
    {
        // The server answers for a missing card only once the site is current.
        using var response = await Api.GetAsync("/cards/none/");
    }

    /// <summary>Requests a second that wrk gets from 32 connections, signed in.</summary>
    public double MeasureRate(string path, int seconds, string? luaScript = null)
    {
        List<string> command = ["wrk", "-t1", "-c32", $"-d{seconds}s", "--timeout", "10s"];
        command.AddRange("-H", $"Authorization: Bearer {token}");
        if (luaScript is not null)
            command.AddRange("-s", luaScript);
        command.Add(url + path);

        var report = Shell.Run(root, [.. command]);
        if (report.Contains("Non-2xx") || report.Contains("Socket errors"))
            throw new InvalidOperationException(report);

        var rate = RequestsPerSecond().Match(report).Groups["rate"].Value;
        return double.Parse(rate, CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        Api.Dispose();
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private static void PrintIfError(string? logLine)
    {
        if (logLine is not null && logLine.Contains("\"LogLevel\":\"Error\"", StringComparison.Ordinal))
            Console.Error.WriteLine(logLine);
    }

    [GeneratedRegex(@"Requests/sec:\s+(?<rate>[\d.]+)")]
    private static partial Regex RequestsPerSecond();
}
