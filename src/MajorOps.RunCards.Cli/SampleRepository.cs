using System.Globalization;
using System.Text.RegularExpressions;
using LibGit2Sharp;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Cli;

/// <summary>The sample cards in a throw-away git repository. Their reviews and commits are dated back from today, so the demo never ages.</summary>
internal sealed partial class SampleRepository : IDisposable
{
    private const int FirstCommitDaysAgo = 150;
    private const int ReviewsWithinDays = 45;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("runcards-demo-");

    public SampleRepository(DateTimeOffset now)
    {
        var samples = new Embedded(typeof(SampleRepository).Assembly, "samples/");
        using var git = new Repository(Repository.Init(_folder.FullName));
        File.WriteAllText(Path.Join(_folder.FullName, CardRepository.SettingsFile), "siteName: Run cards demo\n");

        var first = now.AddDays(-FirstCommitDaysAgo);
        foreach (var name in samples.Names)
            Write(name, samples, first);
        Commit(git, "Add the first cards", first);

        var cards = samples
            .Names.Where(name => name.StartsWith("agencies/", StringComparison.Ordinal) && SiteMap.IsMarkdown(name))
            .ToList();
        foreach (var (index, name) in cards.Index())
        {
            var reviewed = now.AddDays(-ReviewsWithinDays * (cards.Count - index) / cards.Count);
            Write(name, samples, reviewed);
            Commit(git, "Quarterly review: every number rung", reviewed);
        }
        Cards = CardRepository.At(_folder.FullName);
    }

    public CardRepository Cards { get; }

    public void Dispose()
    {
        // git's objects are read-only, which stops Windows from deleting them.
        foreach (var file in _folder.EnumerateFiles("*", SearchOption.AllDirectories))
            file.IsReadOnly = false;
        _folder.Delete(recursive: true);
    }

    private void Write(string name, Embedded samples, DateTimeOffset reviewed)
    {
        var path = Path.Join(_folder.FullName, "runcards", name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        if (SiteMap.IsMarkdown(name))
            File.WriteAllText(
                path,
                ReviewDate().Replace(samples.Text(name), reviewed.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture))
            );
        else
            File.WriteAllBytes(path, samples.Bytes(name));
    }

    private static void Commit(Repository git, string message, DateTimeOffset when)
    {
        var author = new Signature("MIM team", "mim@corp.example", when);
        Commands.Stage(git, "*");
        git.Commit(message, author, author, new CommitOptions { AllowEmptyCommit = true });
    }

    [GeneratedRegex(@"(?<=^lastReviewed: )\S+", RegexOptions.Multiline)]
    private static partial Regex ReviewDate();
}
