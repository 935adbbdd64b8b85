using System.Globalization;
using System.Text.RegularExpressions;
using LibGit2Sharp;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Cli.Demo;

/// <summary>
/// The sample cards in a throw-away git repository. Their reviews and commits are dated back from today, so the demo
/// never ages.
/// </summary>
internal sealed partial class SampleRepository : IDisposable
{
    private const int FirstCommitDaysAgo = 150;
    private const int ReviewsWithinDays = 45;

    private const string Settings = """
        siteName: Run cards demo
        fallbackAgency: workplace
        dispatch:
          pageFrom: Box2

        """;

    private static readonly EmbeddedFolder Samples = new(typeof(SampleRepository).Assembly, "samples/");

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("runcards-demo-");

    public SampleRepository(DateTimeOffset now)
    {
        using var git = new Repository(Repository.Init(_folder.FullName));
        CommitFirstCards(git, now.AddDays(-FirstCommitDaysAgo));
        CommitReviews(git, now);
        Cards = CardRepository.Open(_folder.FullName);
    }

    public CardRepository Cards { get; }

    public void Dispose()
    {
        // git's objects are read-only, which stops Windows from deleting them.
        foreach (var file in _folder.EnumerateFiles("*", SearchOption.AllDirectories))
            file.IsReadOnly = false;
        _folder.Delete(recursive: true);
    }

    private static bool IsAgencyCard(string name) =>
        name.StartsWith("agencies/", StringComparison.Ordinal) && SiteMap.IsMarkdown(name);

    private void CommitFirstCards(Repository git, DateTimeOffset when)
    {
        File.WriteAllText(Path.Join(_folder.FullName, CardRepository.SettingsFile), Settings);
        foreach (var name in Samples.Names)
            Write(name, when);
        Commit(git, "Add the first cards", when);
    }

    // One agency after another, spread over the last weeks.
    private void CommitReviews(Repository git, DateTimeOffset now)
    {
        var cards = Samples.Names.Where(IsAgencyCard).ToList();
        foreach (var (index, name) in cards.Index())
        {
            var daysAgo = ReviewsWithinDays * (cards.Count - index) / cards.Count;
            var reviewed = now.AddDays(-daysAgo);
            Write(name, reviewed);
            Commit(git, "Quarterly review: every number rung", reviewed);
        }
    }

    private void Write(string name, DateTimeOffset reviewed)
    {
        var path = Path.Join(_folder.FullName, "runcards", name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        if (!SiteMap.IsMarkdown(name))
        {
            File.WriteAllBytes(path, Samples.Bytes(name));
            return;
        }

        var date = reviewed.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        File.WriteAllText(path, ReviewDate().Replace(Samples.Text(name), date));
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
