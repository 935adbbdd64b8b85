using Microsoft.AspNetCore.Http;
using static MajorOps.RunCards.Tests.Support.Monitoring;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class TransactionTests
{
    private const string Password = "c0rrect-h0rse";

    private static object Step(string actionType, string? selector = null, string? value = null) =>
        new
        {
            actionType,
            selector,
            value,
        };

    [SkippableFact]
    public async Task A_browser_signs_in_with_a_secret_that_is_never_kept_and_reaches_only_what_is_allowed()
    {
        Programs.Need("chromium");
        await using var server = await Start(
            "sqlite",
            Loopback,
            "Checks:Secrets:SHOP_PASSWORD=127.0.0.1",
            "Checks:Secrets:BANK_PASSWORD=bank.corp.example",
            "Checks:ChromiumSandbox=false"
        );
        (server.Repo.Variables["SHOP_PASSWORD"], server.Repo.Variables["BANK_PASSWORD"]) = (Password, "other-secret");
        await using var shop = await Receiver.Start();
        using var outside = new TcpPort("127.0.0.2");
        shop.Answer = (request, http) =>
        {
            http.Response.ContentType = "text/html";
            http.Response.StatusCode = request.Path == "/away" ? 302 : 200;
            http.Response.Headers.Location = $"http://{outside.Address}/";
            return http.Response.WriteAsync(
                request.Path.StartsWith("/in", StringComparison.Ordinal)
                    ? $"<h1>{(request.Path == $"/in?user=probe&password={Password}" ? "Welcome" : "Refused")} {http.Request.Query["password"]}</h1>"
                    : $"""<img src="http://{outside.Address}/a.png"><script>fetch("http://{outside.Address}/"); new WebSocket("ws://{outside.Address}/");</script><form action="/in"><input name="user"><input name="password"><button>Go</button></form>"""
            );
        };
        var monitor = await server.AddMonitor(
            new
            {
                name = "Sign in",
                type = "TRANSACTION",
                timeout = 5,
            }
        );
        await server.Unschedule();
        async Task<(Answer Check, Answer Steps)> Run(params object[] steps)
        {
            (await server.Mim.Put($"{monitor}/transaction-steps", new { steps })).Is(200);
            var check = (await server.Mim.Post($"{monitor}/check")).Is(200);
            return (check, await server.Mim.Get($"monitors/checks/{check.Id}/transaction-results"));
        }
        object[] SignIn(string secret) =>
            [
                Step("navigate", value: shop.Url),
                Step("screenshot"),
                Step("type", "[name=user]", "probe"),
                Step("type", "[name=password]", $"${{env:{secret}}}"),
                Step("click", "button"),
            ];

        var (up, passed) = await Run([
            .. SignIn("SHOP_PASSWORD"),
            Step("wait", value: "1"),
            Step("assert_text", "h1", "Welcome"),
            Step("assert_element", "h1"),
            Step("screenshot"),
        ]);
        Assert.True(up["status"] == "UP", up.Text);
        Assert.Equal([.. Enumerable.Repeat("passed", 8), "skipped"], passed.Items.Select(step => step.At("status")));
        Assert.Equal("image/jpeg", (await server.Mim.Get(passed["items.1.screenshotUrl"]!)).Is(200).ContentType);
        (
            await server.Mim.Put(
                $"{monitor}/transaction-steps",
                (await server.Mim.Get($"{monitor}/transaction-steps")).Text
            )
        ).Is(200);

        var (down, failed) = await Run([
            .. SignIn("SHOP_PASSWORD"),
            Step("assert_text", "h1", "Goodbye"),
            Step("click", "h1"),
        ]);
        Assert.Equal(
            ("DOWN", "Step 6: 'h1' did not hold 'Goodbye' within 5 seconds.", "skipped"),
            (down["status"], down["errorMessage"], failed["items.6.status"])
        );
        Assert.Equal(
            "Not checked: Checks:Secrets does not let BANK_PASSWORD go to 127.0.0.1.",
            (await Run(SignIn("BANK_PASSWORD"))).Check["errorMessage"]
        );
        Assert.Equal(
            "Not checked: 127.0.0.2 is not in Checks:AllowedTargets.",
            (await Run(Step("navigate", value: $"{shop.Url}/away"))).Check["errorMessage"]
        );
        Assert.Equal(
            "Step 2: 'a:contains(b)' is not a CSS selector.",
            (await Run(Step("navigate", value: shop.Url), Step("click", "a:contains(b)"))).Check["errorMessage"]
        );
        Assert.Equal(
            ["/steps/3/value"],
            (await server.Mim.Put($"{monitor}/transaction-steps", new { steps = SignIn("UNLISTED") })).Pointers()
        );
        Assert.Equal(0, outside.Connections);

        await server.Stop();
        Assert.DoesNotContain(Password, up.Text + passed.Text + failed.Text + File.ReadAllText(server.Db));
    }

    [Fact]
    public async Task Without_chromium_a_transaction_says_so_and_other_monitors_run()
    {
        await using var server = await Start("sqlite", Loopback, "Checks:Chromium=no-such-program");
        await using var shop = await Receiver.Start();
        var (browser, plain) = (
            await server.AddMonitor(
                new
                {
                    name = "A",
                    type = "TRANSACTION",
                    url = shop.Url,
                }
            ),
            await server.AddMonitor(
                new
                {
                    name = "B",
                    type = "HTTP",
                    url = shop.Url,
                }
            )
        );
        await server.Until(
            async () =>
                (await server.Mim.Get(browser))["lastStatus"] == "NOT_CHECKED"
                && (await server.Mim.Get(plain))["lastStatus"] == "UP",
            stepInMilliseconds: 500
        );
        Assert.Contains("Install the package 'chromium'", (await server.Mim.Get(browser))["lastError"]);
        Assert.Equal(0, await server.OpenAlerts());
    }
}
