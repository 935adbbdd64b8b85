using System.Net;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace MajorOps.RunCards.Tests.Server;

public sealed class HostedSiteTests
{
    [Fact]
    public async Task An_edit_shows_without_a_restart_and_a_broken_one_keeps_the_last_good_card()
    {
        using var repo = Workspace.WithCases();
        await using var app = RunCardsServer.Create(new(CardRepository.At(repo.Root), "http://127.0.0.1:0", repo.Clock));
        await app.StartAsync();
        using var http = new HttpClient { BaseAddress = new(app.Urls.First()) };
        Assert.Contains("0142", await http.GetStringAsync("/agencies/accounting"));

        repo.Edit(Workspace.AccountingPath, "0142", "0143 ext 1");
        app.Services.GetRequiredService<CardWatcher>().Refresh();
        Assert.Contains("0143", await http.GetStringAsync("/agencies/accounting/"));

        repo.Edit(Workspace.AccountingPath, "Box2", "2");
        File.Delete(repo[Workspace.PlatformPath]);
        app.Services.GetRequiredService<CardWatcher>().Refresh();
        Assert.Contains("0143", await http.GetStringAsync("/agencies/accounting/index.html"));
        Assert.Equal(HttpStatusCode.NotFound, (await http.GetAsync("/agencies/platform-eng/")).StatusCode);
    }

    [Fact]
    public async Task The_demo_runs_from_anywhere_and_a_taken_port_is_refused_in_one_line()
    {
        using var empty = new Workspace();
        using var demo = Programs.Start(empty.Root, [.. Programs.Tool, "demo", "--urls", "http://127.0.0.1:0"], ("TMPDIR", empty[".."]));
        try
        {
            var url = (await demo.StandardOutput.ReadLineAsync())!.Split(' ')[^1];
            using var http = new HttpClient();
            Assert.Contains("Online Store", await http.GetStringAsync(url));

            var second = await empty.Run("demo", "--urls", url);
            Assert.Equal(1, second.Code);
            Assert.StartsWith($"runcards: Cannot listen on {url}", second.Error);
        }
        finally
        {
            demo.Kill();
            await demo.WaitForExitAsync();
        }
    }
}
