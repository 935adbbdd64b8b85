using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Support;

internal static class Monitoring
{
    public const string Loopback = "Checks:AllowedTargets=127.0.0.1";

    /// <summary>The sample Tier 3 card, with its health URL and links on a test's own site.</summary>
    public static JsonNode CardOn(Receiver site) =>
        TestServer
            .Tier(3)
            .Set("content.healthCheckUrls", new JsonArray($"{site.Url}/health"))
            .Set("content.runbookUrl", $"{site.Url}/runbook")
            .Set("content.dashboardUrls", new JsonArray($"{site.Url}/dashboard"));

    extension(TestServer server)
    {
        public async Task<string> MonitorOf(Answer card) =>
            $"monitors/{Assert.Single((await server.Mim.Get($"monitors?runCardId={card.Id}")).Items)["id"]}";

        public async Task<string> AddMonitor(object body) =>
            $"monitors/{(await server.Mim.Create("monitors", body)).Id}";

        /// <summary>Checks it a moment later, and returns the status.</summary>
        public async Task<string?> CheckNow(string monitor)
        {
            server.Repo.Clock.Advance(TimeSpan.FromMilliseconds(10));
            return (await server.Mim.Post($"{monitor}/check")).Is(200)["status"];
        }

        public async Task<int> OpenAlerts() => (await server.Mim.Get("alerts?source=monitors&status=open")).Items.Count;

        /// <summary>Keeps the scheduler from a monitor, so that a test can count its own checks.</summary>
        public Task Unschedule() => server.Database.Write(db => db.Run("UPDATE monitors SET next_check_at = NULL"));
    }
}
