using System.Diagnostics;
using System.Globalization;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>Builds the same cards with runcards, Hugo and MkDocs, taking turns so that a noisy machine slows all alike.</summary>
internal static class BuildRace
{
    private const int MostCardsForMkDocs = 1000;

    // The same fields and git date that runcards shows, and nothing that only Hugo would build.
    private static readonly Dictionary<string, string> RivalFiles = new()
    {
        ["config.toml"] = """
            baseURL = "/"
            contentDir = "runcards"
            enableGitInfo = true
            disableAliases = true
            disableKinds = ["taxonomy", "term", "RSS", "sitemap", "section"]
            """,
        ["layouts/index.html"] =
            """<ul>{{ range .Site.RegularPages }}<li><a href="{{ .RelPermalink }}">{{ .Params.name }}</a>{{ range .Params.systems }} {{ .name }}{{ end }}</li>{{ end }}</ul>""",
        ["layouts/_default/single.html"] = """
            <!DOCTYPE html><title>{{ .Params.name }}</title><h1>{{ .Params.name }}</h1><p>{{ .Params.shortDescription }} {{ .Params.defaultAlarmLevel }}</p>
            <ol>{{ range .Params.contacts }}<li>{{ .role }} {{ .team }} <a href="tel:{{ .phone }}">{{ .phone }}</a> {{ .email }}</li>{{ end }}</ol>
            <ul>{{ range .Params.systems }}<li>{{ .name }} {{ .alarmLevel }}</li>{{ end }}{{ range .Params.windows }}<li>{{ .name }} {{ .days }}</li>{{ end }}</ul>
            {{ .Content }}<p>Updated {{ .GitInfo.AuthorDate }}</p>
            """,
        // MkDocs has no git dates without a plug-in, and would list every card on every page without a nav.
        ["mkdocs.yml"] = """
            site_name: Race
            docs_dir: runcards
            nav: [agencies/agency-0.md]
            """,
    };

    /// <summary>Returns the folder of the last site that runcards built.</summary>
    public static string Run(string tool, string root, int count, Targets targets)
    {
        foreach (var (path, text) in RivalFiles)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(root, path))!);
            File.WriteAllText(Path.Join(root, path), text);
        }

        Runner ours = new("runcards", tool, "build", "--no-cache", "--out"),
            hugo = new("hugo", "hugo", "--quiet", "--destination");
        Runner[] runners =
            count <= MostCardsForMkDocs
                ? [ours, hugo, new("mkdocs", "mkdocs", "build", "--quiet", "--site-dir")]
                : [ours, hugo];
        var rounds = count <= 1000 ? 9 : 3;
        for (var round = 0; round < rounds; round++)
        {
            foreach (var runner in runners.Where(runner => runner.Name != "mkdocs" || round < 3))
                runner.Build(root, count);
        }

        Console.WriteLine($"\n{count:N0} cards, {2 * count:N0} commits");
        foreach (var runner in runners)
            Console.WriteLine(
                $"  {runner.Name, -9} median {runner.Median, 6:0.00} s of {runner.Seconds.Count} ({runner.Seconds.Min():0.00} to {runner.Seconds.Max():0.00}), {runner.Megabytes, 5:0} MB"
            );
        targets.AtLeast("speed against Hugo", hugo.Median / ours.Median, count >= 10_000 ? 1.25 : 1, "times");
        targets.Under("peak memory", ours.Megabytes, 1000, "MB");
        return ours.Output;
    }

    private sealed class Runner(string name, params string[] command)
    {
        public string Name => name;

        public List<double> Seconds { get; } = [];

        public double Median => Seconds.Order().ElementAt(Seconds.Count / 2);

        public double Megabytes { get; private set; }

        public string Output { get; private set; } = "";

        // Each build gets a new folder. Deleting one between rounds would slow the file system for whoever ran next.
        public void Build(string root, int count)
        {
            Output = Directory.CreateDirectory($"{root}-{name}-{Seconds.Count}").FullName;
            Shell.Run(root, "sync");
            var clock = Stopwatch.StartNew();
            Shell.Run(root, ["time", "--format=%M", $"--output={Output}.memory", .. command, Output]);
            Seconds.Add(clock.Elapsed.TotalSeconds);
            Megabytes = Math.Max(
                Megabytes,
                int.Parse(File.ReadAllText($"{Output}.memory"), CultureInfo.InvariantCulture) / 1000.0
            );

            var built = Directory
                .GetFiles(Path.Join(Output, "agencies"), "index.html", SearchOption.AllDirectories)
                .Length;
            if (built != count)
                throw new InvalidOperationException($"{name} built {built} pages of {count}.");
        }
    }
}
