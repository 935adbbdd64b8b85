using MajorOps.RunCards.Benchmarks;

var known = new Dictionary<string, Func<string, DirectoryInfo, Targets, Task>>
{
    ["build"] = Builds,
    ["batch"] = BatchScale.Measure,
    ["storm"] = Storm.Measure,
    ["checks"] = CheckLoad.Measure,
    ["reads"] = Reads.Measure,
};
if (args is not [var toolPath, .. var parts] || !File.Exists(toolPath) || parts.Except(known.Keys).Any())
{
    Console.Error.WriteLine(
        $"usage: PATH_TO_RUNCARDS [{string.Join("] [", known.Keys)}]   (scripts/benchmark installs the tool and runs this)"
    );
    return 2;
}

var (work, targets) = (Directory.CreateTempSubdirectory("runcards-benchmark-"), new Targets());
try
{
    Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}");
    foreach (var part in parts is [] ? [.. known.Keys] : parts)
        await known[part](Path.GetFullPath(toolPath), work, targets);
}
finally
{
    work.Delete(recursive: true);
}
return targets.AllMet ? 0 : 1;

static async Task Builds(string tool, DirectoryInfo work, Targets targets)
{
    Console.WriteLine($"Hugo {Shell.Run(".", "hugo", "version").Split(' ')[1]}");
    foreach (var count in new[] { 1000, 10_000 })
    {
        var root = work.CreateSubdirectory($"cards-{count}").FullName;
        GeneratedCards.Write(root, count);
        var site = BuildRace.Run(tool, root, count, targets);
        if (count == 1000)
            await PageCosts.Measure(site, targets);
    }
}
