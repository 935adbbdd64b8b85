using MajorOps.RunCards.Benchmarks;

const int TargetMissedExitCode = 1;
const int UsageExitCode = 2;

var benchmarks = new Dictionary<string, Func<BenchmarkContext, Task>>
{
    ["accuracy"] = LookupAccuracy.Measure,
    ["phone"] = FirstMinute.Measure,
    ["build"] = BuildSpeed.Measure,
    ["batch"] = BatchScale.Measure,
    ["storm"] = AlertStorm.Measure,
    ["checks"] = CheckLoad.Measure,
    ["reads"] = ReadLoad.Measure,
};

var toolPath = args.FirstOrDefault();
var names = args.Skip(1).ToList();
if (!File.Exists(toolPath) || !names.All(benchmarks.ContainsKey))
{
    var choices = string.Join(' ', benchmarks.Keys.Select(name => $"[{name}]"));
    Console.Error.WriteLine($"usage: PATH_TO_RUNCARDS {choices}   (scripts/benchmark installs the tool and runs this)");
    return UsageExitCode;
}

if (names.Count == 0)
    names.AddRange(benchmarks.Keys);

var workFolder = Directory.CreateTempSubdirectory("runcards-benchmark-");
var context = new BenchmarkContext(Path.GetFullPath(toolPath), workFolder, new Targets());
try
{
    Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}");
    foreach (var name in names)
        await benchmarks[name](context);
}
finally
{
    workFolder.Delete(recursive: true);
}
return context.Targets.AllMet ? 0 : TargetMissedExitCode;
