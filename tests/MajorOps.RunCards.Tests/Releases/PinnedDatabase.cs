using System.Data.Common;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace MajorOps.RunCards.Tests.Releases;

/// <summary>A throw-away copy of a release's database, read without any of the server's code.</summary>
/// <param name="Target">What <c>--db</c> takes.</param>
internal sealed record PinnedDatabase(string Target)
{
    private bool IsPostgres => Target.Contains("://", StringComparison.Ordinal);

    public static async Task<PinnedDatabase> Restore(PinnedRelease release, string engine, Workspace cards)
    {
        if (engine == "sqlite")
        {
            cards.Write("../pinned.db", release.ReadBytes("sqlite.db.gz"));
            return new PinnedDatabase(cards["../pinned.db"]);
        }

        var url = await TestServer.NewPostgresDatabase();
        var psql = Programs.Need("psql");
        cards.Write("../pinned.sql", release.ReadBytes("postgres.sql.gz"));
        string[] flags = ["--no-psqlrc", "--quiet", "--single-transaction", "--set=ON_ERROR_STOP=1"];
        Programs.Run(cards.Root, [psql, .. flags, "--file", cards["../pinned.sql"], url]).Succeeded();
        return new PinnedDatabase(url);
    }

    /// <summary>The rows of every table, by its name.</summary>
    public async Task<Dictionary<string, List<JsonObject>>> ReadTables()
    {
        await using var connection = CreateConnection();
        await connection.OpenAsync();
        var listTables = IsPostgres
            ? "SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'"
            : "SELECT name FROM sqlite_schema WHERE type = 'table'";

        var tables = new Dictionary<string, List<JsonObject>>();
        foreach (var table in await Query(connection, listTables))
        {
            var name = table["name"]!.ToString();
            tables[name] = await Query(connection, $"SELECT * FROM \"{name}\"");
        }
        return tables;
    }

    private DbConnection CreateConnection()
    {
        if (!IsPostgres)
        {
            var file = new SqliteConnectionStringBuilder { DataSource = Target, Pooling = false };
            return new SqliteConnection(file.ConnectionString);
        }

        var url = new Uri(Target);
        var user = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToList();
        var server = new NpgsqlConnectionStringBuilder
        {
            Host = url.Host,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = url.AbsolutePath.TrimStart('/'),
            Username = user[0],
            Password = user.ElementAtOrDefault(1),
            GssEncryptionMode = GssEncryptionMode.Disable,
            Pooling = false,
        };
        return new NpgsqlConnection(server.ConnectionString);
    }

    private static async Task<List<JsonObject>> Query(DbConnection connection, string sql)
    {
        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        await using var reader = await command.ExecuteReaderAsync();

        var rows = new List<JsonObject>();
        while (await reader.ReadAsync())
        {
            var row = new JsonObject();
            for (var column = 0; column < reader.FieldCount; column++)
            {
                var value = reader.IsDBNull(column) ? null : reader.GetValue(column);
                row[reader.GetName(column)] = JsonSerializer.SerializeToNode(value);
            }
            rows.Add(row);
        }
        return rows;
    }
}
