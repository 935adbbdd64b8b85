using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Tests.Core;

public sealed class HistoryTests : IDisposable
{
    private const string Card = Workspace.AccountingPath;

    private readonly Workspace _repo = Workspace.WithCases().Edit(Card, "lastReviewed: 2026-11-02\n", "");

    public void Dispose() => _repo.Dispose();

    private void AssertUpdated(string? date, string root = ".", string slug = "accounting") =>
        Assert.Equal(date is null ? null : Project.At(date), _repo.Report(root).Card(slug).Age.UpdatedAt);

    private string Change(string date, string old = "Pays staff", string replacement = "Pays people") =>
        _repo.Edit(Card, old, replacement).Commit(date);

    [Fact]
    public void The_later_of_review_and_commit_counts()
    {
        _repo.Commit("2026-10-01");
        AssertUpdated("2026-10-01");
        AssertUpdated("2026-12-01", slug: "platform-eng");
        _repo.Edit(Workspace.PlatformPath, "Runs", "Keeps").Commit("2026-12-05T10:00Z");
        AssertUpdated("2026-12-05T10:00Z", slug: "platform-eng");
        AssertUpdated("2026-10-01");
    }

    [Fact]
    public void A_card_is_stale_after_more_than_the_limit_and_not_at_it()
    {
        _repo.Commit("2026-09-21T12:00Z");
        Assert.Empty(_repo.Report().Findings);
        _repo.Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(["RC2001"], _repo.Report().Codes());
    }

    [Fact]
    public void Renames_and_moves_do_not_count_and_lose_no_history()
    {
        _repo.Commit("2026-09-01");
        Change("2026-10-01");
        _repo.Git("mv", Card, "runcards/agencies/money.md");
        Assert.Equal(2, _repo.Report().Card("money").History.Commits.Count);
        _repo.Commit("2026-11-01");
        Directory.CreateDirectory(_repo["docs"]);
        _repo.Git("mv", "runcards", "docs/runcards");
        _repo.Commit("2026-11-15");
        Assert.Equal(
            [Project.At("2026-10-01"), Project.At("2026-09-01")],
            _repo.Report().Card("money").History.Commits.Select(commit => commit.Date)
        );
    }

    [Fact]
    public void A_rename_with_an_edit_counts()
    {
        _repo.Commit("2026-09-01");
        _repo.Git("mv", Card, "runcards/agencies/money.md");
        _repo.Edit("runcards/agencies/money.md", "Pays staff", "Pays people").Commit("2026-11-01");
        AssertUpdated("2026-11-01", slug: "money");
    }

    [Fact]
    public void A_change_of_file_mode_does_not_count()
    {
        _repo.Commit("2026-10-01");
        _repo.Git("update-index", "--chmod=+x", Card);
        _repo.GitAt("2026-11-01", "commit", "-m", "Mode");
        AssertUpdated("2026-10-01");
    }

    [Theory]
    [InlineData(40)]
    [InlineData(10)]
    public void An_ignored_commit_does_not_count_even_after_it_was_cached(int digits)
    {
        _repo.Commit("2026-10-01");
        var reformat = Change("2026-11-01");
        AssertUpdated("2026-11-01");
        _repo.Write(".git-blame-ignore-revs", $"# Reformat\r\n{reformat[..digits]} # all cards\r\n");
        AssertUpdated("2026-10-01");
    }

    [Fact]
    public void A_date_in_the_future_does_not_count()
    {
        _repo.Commit("2026-10-01");
        Change("2030-01-01", "division:", "lastReviewed: 2030-01-01\ndivision:");
        AssertUpdated("2026-10-01");
    }

    [Theory]
    [InlineData("ort", "2026-10-15")]
    [InlineData("ours", "2026-10-01")]
    public void A_merge_counts_the_branchs_edit_only_if_it_kept_it(string strategy, string updated)
    {
        _repo.Commit("2026-10-01");
        _repo.Git("checkout", "-b", "side");
        Change("2026-10-15");
        _repo.Git("checkout", "main");
        _repo.GitAt("2026-12-01", "merge", "--no-ff", "--strategy", strategy, "side");
        AssertUpdated(updated);
    }

    [Fact]
    public void A_merge_of_two_edits_keeps_both_in_the_history()
    {
        _repo.Commit("2026-10-01");
        _repo.Git("checkout", "-b", "side");
        Change("2026-10-15");
        _repo.Git("checkout", "main");
        Change("2026-10-20", "30 minutes", "45 minutes");
        _repo.GitAt("2026-11-01", "merge", "side");
        Assert.Equal([1, 20, 15, 1], _repo.Report().Card().History.Commits.Select(commit => commit.Date.Day));
    }

    [Fact]
    public void A_shallow_clone_never_takes_the_cut_off_date()
    {
        _repo.Commit("2026-01-01");
        _repo.Write("notes.txt", "other").Commit("2026-12-10");
        _repo.Edit(Workspace.PlatformPath, "Runs", "Keeps").Commit("2026-12-15");
        _repo.Git("clone", "--depth", "2", new Uri(_repo.Root).AbsoluteUri, "../shallow");
        AssertUpdated(null, "../shallow");
        AssertUpdated("2026-12-15", "../shallow", "platform-eng");
        Assert.Contains("shallow", Assert.Single(_repo.Report("../shallow").Findings).Message);

        _repo.Git("-C", "../shallow", "fetch", "--unshallow");
        AssertUpdated("2026-01-01", "../shallow");
    }

    [Fact]
    public void Outside_git_it_is_said_once_and_the_review_date_stands()
    {
        Assert.Equal(Rule.HistoryUnknown, Assert.Single(_repo.Report().Findings).Rule);
        AssertUpdated(null);
        AssertUpdated("2026-12-01", slug: "platform-eng");
    }

    [Fact]
    public void A_damaged_repository_is_said_once()
    {
        var commit = _repo.Commit("2026-10-01");
        var file = new FileInfo(_repo[$".git/objects/{commit[..2]}/{commit[2..]}"]) { IsReadOnly = false };
        file.Delete();
        Assert.Equal(["RC2008"], _repo.Report().Codes());
    }

    [Fact]
    public void An_uncommitted_edit_is_marked_and_refreshes_nothing()
    {
        _repo.Commit("2026-10-01");
        Assert.False(_repo.Report().Card().History.IsUncommitted);
        _repo.Edit(Card, "Pays staff", "Pays people");
        Assert.Equal([true, false], _repo.Report().Catalog.Agencies.Select(agency => agency.History.IsUncommitted));
        AssertUpdated("2026-10-01");
    }

    [Fact]
    public void Cards_in_a_subfolder_of_a_sha256_repository_have_their_dates()
    {
        _repo.Git("init", "--object-format=sha256");
        Directory.CreateDirectory(_repo["équipe ops"]);
        Directory.Move(_repo["runcards"], _repo["équipe ops/runcards"]);
        _repo.Commit("2026-10-01");
        AssertUpdated("2026-10-01", "équipe ops");
    }

    [Fact]
    public async Task A_damaged_cache_is_a_miss_and_no_cache_reads_none()
    {
        _repo.Commit("2026-10-01", "First cards");
        AssertUpdated("2026-10-01");
        _repo.Edit(".git/runcards-history.json", "First cards", "From the cache");
        (await _repo.Run("build")).Succeeded();
        Assert.Contains("From the cache", _repo.Read("_site/agencies/accounting/index.html"));
        (await _repo.Run("build", "--no-cache")).Succeeded();
        Assert.Contains("First cards", _repo.Read("_site/agencies/accounting/index.html"));

        _repo.Write(".git/runcards-history.json", "{\"Format\":2,");
        AssertUpdated("2026-10-01");
    }
}
