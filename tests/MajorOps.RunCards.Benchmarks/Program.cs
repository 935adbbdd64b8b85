using MajorOps.RunCards.Benchmarks;

if (args is not [var toolPath, .. var parts] || !File.Exists(toolPath) || parts.Except(["build", "batch"]).Any())
{
    Console.Error.WriteLine("usage: PATH_TO_RUNCARDS [build] [batch]   (scripts/benchmark installs the tool and runs this)");
    return 2;
}

var (tool, work, targets) = (Path.GetFullPath(toolPath), Directory.CreateTempSubdirectory("runcards-benchmark-"), new Targets());
try
{
    Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}, Hugo {Shell.Run(".", "hugo", "version").Split(' ')[1]}");
    foreach (var count in parts is ["batch"] ? [] : new[] { 1000, 10_000 })
    {
        var root = work.CreateSubdirectory($"cards-{count}").FullName;
        GeneratedCards.Write(root, count);
        var site = BuildRace.Run(tool, root, count, targets);
        if (count == 1000)
            await PageCosts.Measure(site, targets);
    }
    if (parts is not ["build"])
        await BatchScale.Measure(tool, work, targets);
}
finally
{
    work.Delete(recursive: true);
}
return targets.AllMet ? 0 : 1;
