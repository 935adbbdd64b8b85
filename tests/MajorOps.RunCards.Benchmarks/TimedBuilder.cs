using System.Diagnostics;
using System.Globalization;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>A site generator, with the time and memory that its builds took.</summary>
/// <param name="name">What the report calls it.</param>
/// <param name="command">Builds the site into the folder that is added as its last argument.</param>
internal sealed class TimedBuilder(string name, string[] command)
{
    private readonly List<double> _seconds = [];

    public double MedianSeconds => _seconds.Median();

    public double PeakMegabytes { get; private set; }

    public string LastOutput { get; private set; } = "";

    public void Build(string root, int cardCount)
    {
        // Each build gets a new folder. Deleting one between rounds would slow the file system for whoever ran next.
        var output = Directory.CreateDirectory($"{root}-{name}-{_seconds.Count}").FullName;
        var memoryFile = $"{output}.memory";
        Shell.Run(root, "sync");

        var clock = Stopwatch.StartNew();
        Shell.Run(root, ["time", "--format=%M", $"--output={memoryFile}", .. command, output]);
        _seconds.Add(clock.Elapsed.TotalSeconds);

        var kilobytes = int.Parse(File.ReadAllText(memoryFile), CultureInfo.InvariantCulture);
        PeakMegabytes = Math.Max(PeakMegabytes, kilobytes / 1000.0);
        LastOutput = output;

        var pages = Directory.GetFiles(Path.Join(output, "agencies"), "index.html", SearchOption.AllDirectories);
        if (pages.Length != cardCount)
            throw new InvalidOperationException($"{name} built {pages.Length} pages of {cardCount}.");
    }

    public void PrintTimes()
    {
        var median = $"median {MedianSeconds, 6:0.00} s of {_seconds.Count}";
        var range = $"{_seconds.Min():0.00} to {_seconds.Max():0.00}";
        Console.WriteLine($"  {name, -9} {median} ({range}), {PeakMegabytes, 5:0} MB");
    }
}
