using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>Sends payloads to a test server's sources.</summary>
internal static class Alerting
{
    public const string Token = "source-token-0142";

    /// <summary>An alert as Alertmanager writes it.</summary>
    public static object Firing(string name, string startsAt = "2026-12-20T11:50:00Z", string severity = "critical") =>
        new
        {
            status = "firing",
            labels = new { alertname = name, severity },
            startsAt,
            endsAt = "0001-01-01T00:00:00Z",
            fingerprint = name,
        };

    public static object Cleared(string name, string startsAt = "2026-12-20T11:50:00Z") =>
        new
        {
            status = "resolved",
            labels = new { alertname = name, severity = "critical" },
            startsAt,
            endsAt = "2026-12-20T11:55:00Z",
            fingerprint = name,
        };

    public static object Group(params object[] alerts) => new { groupKey = "payroll", alerts };

    extension(TestServer server)
    {
        public Task AddSource(string name, string type, string rest = "")
        {
            server.Repo.Variables["SOURCE_TOKEN"] = Token;
            return server.Configure(
                $"runcards/sources/{name}.yaml",
                $"type: {type}\ntoken: ${{env:SOURCE_TOKEN}}\n{rest}"
            );
        }

        /// <summary>Returns the stored payload, once it has been read.</summary>
        public async Task<Answer> Send(string source, object body)
        {
            var id = (await server.With(Token).Post($"intake/{source}", body)).Is(202).Id;
            await server.AllRead();
            return await server.Mim.Get($"payloads/{id}");
        }

        public Task AllRead() =>
            server.Until(
                async () => (await server.Mim.Get("payloads?status=pending")).Items.Count == 0,
                stepInMilliseconds: 10
            );

        public async Task<List<JsonNode>> Incidents() => (await server.Mim.Get("incidents")).Items;

        /// <summary>Every incident's key and status, oldest first.</summary>
        public async Task<string> Board() =>
            string.Join(
                ", ",
                (await server.Incidents())
                    .Select(incident => $"{incident["key"]} {incident["status"]}")
                    .Order(StringComparer.Ordinal)
            );
    }
}
