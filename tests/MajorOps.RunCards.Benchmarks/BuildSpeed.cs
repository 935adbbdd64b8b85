namespace MajorOps.RunCards.Benchmarks;

/// <summary>Builds the same cards with runcards, Hugo and MkDocs.</summary>
internal static class BuildSpeed
{
    private const int SmallCardCount = 1000;
    private const int LargeCardCount = 10_000;
    private const int MkDocsRounds = 3;

    public static async Task Measure(BenchmarkContext context)
    {
        var hugoVersion = Shell.Run(".", "hugo", "version").Split(' ')[1];
        Console.WriteLine($"Hugo {hugoVersion}");

        var site = CompareBuilders(context, SmallCardCount, rounds: 9, withMkDocs: true, targetSpeed: 1);
        await PageCosts.Measure(site, context.Targets);

        CompareBuilders(context, LargeCardCount, rounds: 3, withMkDocs: false, targetSpeed: 1.25);
    }

    /// <summary>Returns the folder of the last site that runcards built.</summary>
    private static string CompareBuilders(
        BenchmarkContext context,
        int cardCount,
        int rounds,
        bool withMkDocs,
        double targetSpeed
    )
    {
        var root = context.CreateRepository($"cards-{cardCount}", cardCount);
        RivalProjects.Write(root);

        var runcards = new TimedBuilder("runcards", [context.ToolPath, "build", "--no-cache", "--out"]);
        var hugo = new TimedBuilder("hugo", ["hugo", "--quiet", "--destination"]);
        var mkdocs = new TimedBuilder("mkdocs", ["mkdocs", "build", "--quiet", "--site-dir"]);

        // They take turns, so that a noisy machine slows all alike.
        for (var round = 0; round < rounds; round++)
        {
            runcards.Build(root, cardCount);
            hugo.Build(root, cardCount);
            if (withMkDocs && round < MkDocsRounds)
                mkdocs.Build(root, cardCount);
        }

        var commitCount = GeneratedCards.CommitsPerCard * cardCount;
        Console.WriteLine($"\n{cardCount:N0} cards, {commitCount:N0} commits");
        runcards.PrintTimes();
        hugo.PrintTimes();
        if (withMkDocs)
            mkdocs.PrintTimes();

        var speed = hugo.MedianSeconds / runcards.MedianSeconds;
        context.Targets.AtLeast("speed against Hugo", speed, targetSpeed, "times");
        context.Targets.Under("peak memory", runcards.PeakMegabytes, target: 1000, "MB");
        return runcards.LastOutput;
    }
}
