using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>How often lookup gives the right agency for model-labelled phrases, on agency cards alone.</summary>
internal static class LookupAccuracy
{
    private const string Folder = "tests/MajorOps.RunCards.Tests/Cases/organisations";

    private static readonly string[] TunedOn = ["retailer", "hospital", "university", "bank"];
    private static readonly string[] KeptAside = ["airline", "manufacturer", "council"];

    public static async Task Measure(BenchmarkContext context)
    {
        await MeasureGroup(context, "that lookup was tuned on", TunedOn);
        await MeasureGroup(context, "that were kept aside", KeptAside);
    }

    private static async Task MeasureGroup(BenchmarkContext context, string description, string[] organisations)
    {
        var results = new List<Result>();
        foreach (var organisation in organisations)
            results.AddRange(await LookUpPhrases(context, organisation));

        Console.WriteLine($"\nOrganisations {description}: {string.Join(", ", organisations)}");
        Console.WriteLine("  kind       phrases   first  in three   strong  strong and right");
        foreach (var kind in results.GroupBy(result => result.Phrase.Kind))
            PrintRow(kind.Key, [.. kind]);
        PrintRow("all", results);

        var answerable = results.FindAll(result => result.HasAnswer);
        var namesAndTypos = results.FindAll(result => result.Phrase.Kind is "named" or "typo");
        var strong = results.FindAll(result => result.IsStrong);

        var targets = context.Targets;
        targets.AtLeast("right agency first", PercentAmongFirst(1, answerable), target: 80, "%");
        targets.AtLeast("right agency among three", PercentAmongFirst(3, answerable), target: 92, "%");
        targets.AtLeast("names and typos first", PercentAmongFirst(1, namesAndTypos), target: 95, "%");
        targets.AtLeast("strong matches that are right", PercentAmongFirst(1, strong), target: 95, "%");
        targets.AtLeast("phrases with a strong match", 100.0 * strong.Count / results.Count, target: 40, "%");
    }

    private static async Task<List<Result>> LookUpPhrases(BenchmarkContext context, string organisation)
    {
        var root = CopyAgencyCards(context, organisation);
        var json = await File.ReadAllTextAsync(Path.Join(Folder, organisation, "phrases.json"));
        var phrases = JsonSerializer.Deserialize<List<Phrase>>(json, JsonSerializerOptions.Web)!;

        using var server = await RunningServer.Start(context.ToolPath, root);
        var results = new List<Result>();
        foreach (var phrase in phrases)
        {
            var answer = await server.Get($"lookup?q={Uri.EscapeDataString(phrase.Say)}");
            results.Add(new Result(phrase, answer["matches"]!.AsArray()));
        }
        return results;
    }

    private static string CopyAgencyCards(BenchmarkContext context, string organisation)
    {
        // The retailer's cards are the samples.
        var source = Path.Join(organisation == "retailer" ? "." : Path.Join(Folder, organisation), "runcards");
        var root = context.WorkFolder.CreateSubdirectory(organisation);
        foreach (var name in new[] { "agencies", "pages" }.Where(name => Directory.Exists(Path.Join(source, name))))
        {
            var copy = root.CreateSubdirectory($"runcards/{name}");
            foreach (var file in new DirectoryInfo(Path.Join(source, name)).EnumerateFiles())
                file.CopyTo(Path.Join(copy.FullName, file.Name));
        }

        Shell.Run(root.FullName, "git", "init", "--quiet", "--initial-branch=main");
        Shell.Run(root.FullName, "git", "add", "--all");
        string[] author = ["-c", "user.name=MIM team", "-c", "user.email=mim@corp.example"];
        Shell.Run(root.FullName, ["git", .. author, "commit", "--quiet", "--message", "Add the cards"]);
        return root.FullName;
    }

    private static void PrintRow(string kind, List<Result> results)
    {
        var answerable = results.FindAll(result => result.HasAnswer);
        var strong = results.FindAll(result => result.IsStrong);
        var first = Format(PercentAmongFirst(1, answerable));
        var inThree = Format(PercentAmongFirst(3, answerable));
        var strongShare = Format(100.0 * strong.Count / results.Count);
        var strongAndRight = Format(PercentAmongFirst(1, strong));
        Console.WriteLine(
            $"  {kind, -10}{results.Count, 8}{first, 8}{inThree, 10}{strongShare, 9}{strongAndRight, 18}"
        );
    }

    private static string Format(double percent) => double.IsNaN(percent) ? "-" : $"{percent:0}%";

    private static double PercentAmongFirst(int count, List<Result> results) =>
        100.0 * results.Count(result => result.IsRightAmongFirst(count)) / results.Count;

    private sealed record Phrase(string Say, string Kind, string[] Agencies);

    private sealed record Result(Phrase Phrase, JsonArray Matches)
    {
        public bool HasAnswer => Phrase.Agencies.Length > 0;

        public bool IsStrong => Matches.Count > 0 && (string?)Matches[0]!["confidence"] == "strong";

        public bool IsRightAmongFirst(int count) =>
            Matches.Take(count).Any(match => Phrase.Agencies.Contains((string?)match!["agency"]));
    }
}
