using MajorOps.RunCards.Site.Output;

namespace MajorOps.RunCards.Tests.Site;

public sealed class BuildTests : IDisposable
{
    private readonly Workspace _repo = Workspace
        .WithCases()
        .Write("runcards.yml", "siteName: Corp cards\neditUrl: https://git.example/cards/edit/main/\n")
        .Write("runcards/pages/bridge.md", "# The bridge\n\n![Seats](seats.png)\n")
        .Write("runcards/snapshot.json", InMemory.Snapshot(InMemory.Accounting(Project.Accounting).Card()))
        .Write("runcards/pages/seats.png", "png");

    public BuildTests() => _repo.Commit("2026-11-20", "Add <b>cards</b>");

    public void Dispose() => _repo.Dispose();

    [Theory]
    [InlineData("html", "index.html")]
    [InlineData("html", "agencies/accounting/index.html")]
    [InlineData("html", "cards/01J00000000000000000000002/index.html")]
    [InlineData("html", "cards/01J00000000000000000000003/index.html")]
    [InlineData("html", "pages/bridge/index.html")]
    [InlineData("mkdocs", "mkdocs.yml")]
    [InlineData("mkdocs", "docs/agencies/platform-eng.md")]
    public async Task Pages_are_as_pinned(string format, string path)
    {
        (await _repo.Run("build", "--format", format)).Succeeded();
        await Verify(System.Text.RegularExpressions.Regex.Replace(_repo.Read($"_site/{path}"), @"\?v=\w+", "?v=HASH"))
            .UseTextForParameters(path.Replace('/', '-'));
    }

    [Theory]
    [InlineData("html")]
    [InlineData("mkdocs")]
    public async Task The_same_input_gives_the_same_bytes_in_any_process_zone_and_language(string format)
    {
        string[] build = ["build", "--format", format, "--now", "2026-12-20T12:00:00Z", "--out"];
        (await _repo.Run([.. build, "../first"])).Succeeded();
        Programs
            .Run(
                _repo.Root,
                [.. Programs.Tool, .. build, "../second", "--no-cache"],
                ("TZ", "Asia/Tokyo"),
                ("LC_ALL", "tr_TR.UTF-8")
            )
            .Succeeded();
        Assert.Equal(_repo.Files("../first"), _repo.Files("../second"));
    }

    [Theory]
    [InlineData(".")]
    [InlineData("_site")]
    public async Task A_removed_pages_file_goes_and_what_people_added_stays(string runFrom)
    {
        (await _repo.Run("build")).Succeeded();
        _repo
            .Write("_site/CNAME", "cards.example")
            .Write("_site/.git/HEAD", "ref")
            .Write("_site/agencies/note.txt", "mine");
        File.Delete(_repo["runcards/pages/bridge.md"]);
        Programs.Run(_repo[runFrom], [.. Programs.Tool, "build"]).Succeeded();

        Assert.False(Path.Exists(_repo["_site/pages/bridge"]));
        Assert.Equal(
            ["cards.example", "ref", "mine"],
            new[] { "CNAME", ".git/HEAD", "agencies/note.txt" }.Select(path => _repo.Read($"_site/{path}"))
        );
        Assert.Empty(Directory.GetFileSystemEntries(_repo.Root, "*staging*"));
    }

    [Fact]
    public async Task A_failed_build_leaves_the_previous_site_whole()
    {
        (await _repo.Run("build")).Succeeded();
        var before = _repo.Files("_site");
        _repo.Edit(Workspace.AccountingPath, "Box2", "2");
        Assert.Equal(1, (await _repo.Run("build")).Code);
        Assert.Throws<IOException>(() =>
            new OutputFolder(_repo["_site"]).Replace(write =>
            {
                write("index.html", [1]);
                throw new IOException("No space left on device");
            })
        );
        Assert.Equal(before, _repo.Files("_site"));
    }

    [Fact]
    public async Task A_killed_build_leaves_the_previous_site_whole_and_the_next_one_works()
    {
        (await _repo.Run("build")).Succeeded();
        var before = _repo.Files("_site");
        for (var n = 0; n < 1500; n++)
            _repo.Write($"runcards/pages/page-{n}.md", "Text");

        using var build = Programs.Start(_repo.Root, [.. Programs.Tool, "build"]);
        Assert.True(
            SpinWait.SpinUntil(() => Directory.Exists(_repo["._site.runcards-staging/pages"]), TimeSpan.FromMinutes(1))
        );
        build.Kill();
        await build.WaitForExitAsync();

        // Should the build win the race, the site is the whole new one.
        var after = _repo.Files("_site");
        Assert.True(after.SequenceEqual(before) || after.Count == before.Count + 1500);
        (await _repo.Run("build")).Succeeded();
        Assert.Equal(before.Count + 1500, _repo.Files("_site").Count);
    }

    [Fact]
    public void Two_builds_cannot_write_one_folder() =>
        new OutputFolder(_repo["_site"]).Replace(_ =>
            Assert.Contains(
                "Another build",
                Assert.Throws<UserFacingException>(() => new OutputFolder(_repo["_site"]).Replace(_ => { })).Message
            )
        );

    [Theory]
    [InlineData("../mine")]
    [InlineData("../mine/index.html")]
    [InlineData(".")]
    [InlineData("runcards/site")]
    public async Task A_folder_that_is_not_an_earlier_build_is_refused(string output)
    {
        var before = _repo.Write("../mine/index.html", "mine").Files("..");
        Assert.Equal(1, (await _repo.Run("build", "--out", output)).Code);
        Assert.Equal(before, _repo.Files(".."));
    }

    [SkippableFact]
    public async Task A_link_out_of_the_repository_publishes_nothing()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making a symbolic link needs a privilege on Windows.");
        File.CreateSymbolicLink(_repo["runcards/pages/key.png"], _repo.Write("../secret", "key")["../secret"]);
        var outcome = await _repo.Run("build");
        Assert.Equal(1, outcome.Code);
        Assert.Contains("leads out of the repository", outcome.Error);
    }
}
