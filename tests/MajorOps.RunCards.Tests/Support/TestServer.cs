using System.Reflection;
using System.Text.Json.Nodes;
using Dapper;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Features.Messages;
using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Server.Platform.Access;
using MajorOps.RunCards.Server.Platform.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Xunit.Sdk;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>Runs a theory once on each database.</summary>
public sealed class BothDatabasesAttribute : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) =>
        [
            ["sqlite"],
            ["postgres"],
        ];
}

/// <summary>The real server on loopback, on the case cards and a database of its own.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    public const string Team = "Finance Systems";

    private readonly List<Client> _clients = [];
    private readonly List<System.Diagnostics.Process> _processes = [];
    private readonly string[] _settings;
    private bool _isRunning;
    private bool _isTwin;

    private TestServer(Workspace repo, string db, string[] settings) => (Repo, Db, _settings) = (repo, db, settings);

    public Workspace Repo { get; }

    /// <summary>What <c>--db</c> takes.</summary>
    public string Db { get; }

    public Database Database { get; private set; } = null!;

    public WebApplication App { get; private set; } = null!;

    public string Url { get; private set; } = "http://127.0.0.1:0";

    public Client Mim { get; private set; } = null!;

    /// <summary>A responder in <see cref="Team"/>.</summary>
    public Client Owner { get; private set; } = null!;

    /// <summary>Settings are written <c>Section:Name=value</c>.</summary>
    public static async Task<TestServer> Start(string engine = "sqlite", params string[] settings)
    {
        var postgres = engine == "postgres" ? await NewPostgresDatabase() : null;
        var repo = Workspace.WithCases();
        repo.Commit("2026-11-20", "First cards");
        var server = new TestServer(repo, postgres ?? repo["../runcards.db"], settings);
        await server.Restart();
        (server.Mim, server.Owner) = (await server.As("mim"), await server.As("responder", Team));
        return server;
    }

    /// <summary>Another server on the same cards and clock, and by default the same database. Its MIM is this one's.</summary>
    public async Task<TestServer> Twin(string? db = null)
    {
        var twin = new TestServer(Repo, db ?? Db, _settings) { _isTwin = true };
        await twin.Restart();
        (twin.Mim, twin.Owner) = (twin.With(Mim.Token, Mim.Email), twin.With(Owner.Token, Owner.Email));
        return twin;
    }

    public static JsonObject Tier(int tier) => JsonNode.Parse(Project.Case($"tier{tier}.json"))!.AsObject();

    public async Task Restart(string root = ".")
    {
        await Stop();
        var settings = new ConfigurationBuilder()
            .AddCommandLine([
                "Logging:LogLevel:Default=Error",
                "Batch:Interval=00:00:00",
                "RateLimit:PerMinute=0",
                .. _settings,
            ])
            .Build();
        Database = await Database.Open(Db, Repo.Clock);
        App = RunCardsServer.Create(
            new(CardRepository.Open(Repo[root]), Database, Url, settings, Repo.Variables.GetValueOrDefault)
        );
        await App.StartAsync();
        (Url, _isRunning) = (App.Urls.First(), true);
    }

    /// <summary>The same server as a process of its own, on the real clock. It is listening once this returns.</summary>
    public async Task<System.Diagnostics.Process> Spawn(string? url = null, params string[] settings)
    {
        var variables = Repo
            .Variables.Select(pair => (pair.Key, pair.Value))
            .Concat(
                settings
                    .Prepend("RateLimit:PerMinute=0")
                    .Select(setting => setting.Split('=', 2))
                    .Select(pair => ("RUNCARDS_" + pair[0].Replace(":", "__"), pair[1]))
            );
        var process = Programs.Start(
            Repo.Root,
            [.. Programs.Tool, "serve", "--db", Db, "--urls", url ?? Url],
            [.. variables]
        );
        _processes.Add(process);
        if (await process.StandardOutput.ReadLineAsync() is null)
            Assert.Fail(await process.StandardError.ReadToEndAsync());
        return process;
    }

    /// <summary>Writes a file into the card repository, and has the server read it.</summary>
    public async Task Configure(string path, string text)
    {
        Repo.Write(path, text);
        Assert.Empty((await Mim.Post("agencies/sync")).Is(200).Json["errors"]!.AsArray());
    }

    public Task Until(Func<bool> isDone, int stepInMilliseconds = 250) =>
        Until(() => Task.FromResult(isDone()), stepInMilliseconds);

    /// <summary>Waits until every event so far has been turned into messages, and those have been sent or refused.</summary>
    public Task AllSent(int stepInMilliseconds = 0)
    {
        var routedTypes = string.Join("', '", MessageRouter.Types);
        var isAllSent = $"""
            SELECT NOT EXISTS (
                SELECT 1 FROM events
                WHERE seq > (SELECT seq FROM event_readers) AND NOT is_quiet AND type IN ('{routedTypes}'))
              AND NOT EXISTS (SELECT 1 FROM deliveries WHERE status = 'pending')
              AND NOT EXISTS (SELECT 1 FROM team_pages WHERE escalates_at <= @Now)
            """;
        return Until(() => Database.Read(db => db.One<bool>(isAllSent, new { db.Now })), stepInMilliseconds);
    }

    public T Service<T>()
        where T : notnull => App.Services.GetRequiredService<T>();

    /// <summary>Runs one of the server's scoped services in a transaction of its own.</summary>
    public TransactionRunner<T> Transactions<T>()
        where T : notnull => Service<TransactionRunner<T>>();

    public void Pass(double minutes) => Repo.Clock.Advance(TimeSpan.FromMinutes(minutes));

    /// <summary>Moves the clock on a little at a time, until the background work that it drives has had its effect.</summary>
    public async Task Until(Func<Task<bool>> isDone, int stepInMilliseconds = 250)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        while (!await isDone())
        {
            // Leaves the processor to the work that is being waited for.
            await Task.Delay(5, patience.Token);
            Repo.Clock.Advance(TimeSpan.FromMilliseconds(stepInMilliseconds));
        }
    }

    /// <summary>Declares an incident, and returns its path.</summary>
    public async Task<string> Declare(string severity = "High", double? resolvedDaysAgo = null, double hoursLong = 1)
    {
        var resolvedAt = resolvedDaysAgo is { } days ? Repo.Clock.GetUtcNow().AddDays(-days) : (DateTimeOffset?)null;
        return $"incidents/{(await Mim.Create("incidents", new { title = "Payroll is down", severity, detectedAt = resolvedAt?.AddHours(-hoursLong), resolvedAt }))["key"]}";
    }

    public async Task Stop()
    {
        if (!_isRunning)
            return;
        _isRunning = false;
        await App.StopAsync();
        await App.DisposeAsync();
        await Database.DisposeAsync();
    }

    /// <summary>Signs in as a browser does, and returns the header that it then sends.</summary>
    public async Task<(string, string)> Cookie(Client user) =>
        (
            "Cookie",
            (await With(null).Post("/sign-in", new FormUrlEncodedContent([new("token", user.Token)])))
                .Is(303)
                .Headers.GetValues("Set-Cookie")
                .Single()
                .Split(';')[0]
        );

    public async Task<Client> As(string role, params string[] teams)
    {
        var email = $"{role}{_clients.Count}@corp.example";
        var parsedRole = Enum.Parse<Role>(role, ignoreCase: true);
        var token = await Transactions<Enrolment>()
            .Write(enrolment => enrolment.EnrolWithToken(email, parsedRole, teams, new NewToken()));
        return With(token.Secret, email);
    }

    public Client With(string? token, string email = "")
    {
        _clients.Add(new Client(Url, token, email));
        return _clients[^1];
    }

    public async ValueTask DisposeAsync()
    {
        _clients.ForEach(client => client.Dispose());
        foreach (var process in _processes)
        {
            process.Kill();
            await process.WaitForExitAsync();
            process.Dispose();
        }
        await Stop();
        if (!_isTwin)
            Repo.Dispose();
    }

    public static async Task<string> NewPostgresDatabase()
    {
        var url = Environment.GetEnvironmentVariable("TEST_POSTGRES_URL");
        Programs.Require(url is not null, "PostgreSQL is not running. Use: scripts/with-postgres dotnet test");
        var name = $"test_{Guid.NewGuid():N}";
        await using var server = Dialect.For(url!);
        await using var connection = await server.Connect(CancellationToken.None);
        await connection.ExecuteAsync($"CREATE DATABASE {name}");
        return url![..(url!.LastIndexOf('/') + 1)] + name;
    }
}
