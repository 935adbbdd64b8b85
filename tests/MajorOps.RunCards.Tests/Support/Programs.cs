using System.Diagnostics;

namespace MajorOps.RunCards.Tests.Support;

internal sealed record Outcome(int Code, string Out, string Error)
{
    public System.Text.Json.Nodes.JsonNode Json => System.Text.Json.Nodes.JsonNode.Parse(Out)!;

    public Outcome Succeeded()
    {
        Assert.True(Code == 0, $"Exit {Code}: {Out}{Error}");
        return this;
    }
}

/// <summary>Other programs that tests run.</summary>
internal static class Programs
{
    /// <summary>The tool as a process of its own.</summary>
    public static string[] Tool { get; } = ["dotnet", Path.Join(AppContext.BaseDirectory, "runcards.dll")];

    /// <summary>The program's path. Without it the test is skipped, except under .ci/run, where it fails.</summary>
    public static string Need(params string[] names)
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        Require(found is not null, $"{names[0]} is not installed.");
        return found!;
    }

    /// <summary>For a program that cannot be told to pick its own.</summary>
    public static int FreePort()
    {
        using var listener = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        listener.Start();
        return ((System.Net.IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static void Require(bool present, string reason)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("REQUIRE_TEST_PROGRAMS") is null, reason);
        Skip.IfNot(present, reason);
    }

    public static Process Start(string folder, string[] command, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    public static Outcome Run(string folder, string[] command, params (string Name, string Value)[] variables)
    {
        using var process = Start(folder, command, variables);
        var errors = Parallelism.RunOnOwnThread(process.StandardError.ReadToEnd);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, errors.Result);
    }
}
