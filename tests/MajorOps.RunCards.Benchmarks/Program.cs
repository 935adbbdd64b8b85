using MajorOps.RunCards.Benchmarks;

if (args is not [var toolPath, .. var sizes] || !File.Exists(toolPath) || !sizes.All(size => int.TryParse(size, out var count) && count > 2))
{
    Console.Error.WriteLine("usage: PATH_TO_RUNCARDS [CARD_COUNT...]   (scripts/benchmark installs the tool and runs this)");
    return 2;
}

var work = Directory.CreateTempSubdirectory("runcards-benchmark-");
var targets = new Targets();
try
{
    Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}, {Shell.Run(".", "hugo", "version").Split(' ')[1]}");
    foreach (var count in sizes.Length == 0 ? [1000, 10_000] : sizes.Select(int.Parse))
    {
        var root = work.CreateSubdirectory($"cards-{count}").FullName;
        GeneratedCards.Write(root, count);
        var site = BuildRace.Run(Path.GetFullPath(toolPath), root, count, targets);
        if (count == 1000)
            await PageCosts.Measure(site, targets);
    }
}
finally
{
    work.Delete(recursive: true);
}
return targets.AllMet ? 0 : 1;
