namespace MajorOps.RunCards.Tests.Cli;

public sealed class DemoTests
{
    [Fact]
    public async Task The_demo_runs_from_anywhere_with_a_link_a_token_and_every_tier()
    {
        using var empty = new Workspace();
        using var demo = Programs.Start(
            empty.Root,
            [.. Programs.Tool, "demo", "--urls", "http://127.0.0.1:0"],
            ("TMPDIR", empty[".."])
        );
        try
        {
            async Task<string> Printed() => (await demo.StandardOutput.ReadLineAsync())!.Split(' ')[^1];
            var (url, link, token) = (await Printed(), await Printed(), await Printed());
            using Client anyone = new(url, null, ""),
                script = new(url, token, ""),
                withLink = new(url, link.Split('=')[1], "");
            Assert.Contains("LedgerPay", (await anyone.Get("/")).Text);
            Assert.Equal(["2", "3"], (await script.Get("runcards")).Items.Select(card => card.At("tier")).Distinct());
            Assert.Equal(["INC-12"], (await script.Get("posture")).Items.Select(item => item.At("key")));
            Assert.Contains(
                "INC-11",
                (await script.Get("reviews?status=open")).Items.Select(review => review.At("incidentKey"))
            );
            Assert.All((await script.Get("readiness")).Items, agency =>
                Assert.True(agency["history"]!.AsArray().Count > 5)
            );
            Assert.Contains("Set-Cookie", (await anyone.Get(link)).Is(303).Headers.Select(header => header.Key));
            (await withLink.Get("me")).Is(401);

            var second = Programs.Run(empty.Root, [.. Programs.Tool, "demo", "--urls", url]);
            Assert.Equal(1, second.Code);
            Assert.StartsWith($"runcards: Cannot listen on {url}", Assert.Single(second.Error.TrimEnd().Split('\n')));
        }
        finally
        {
            demo.Kill();
            await demo.WaitForExitAsync();
        }
    }
}
