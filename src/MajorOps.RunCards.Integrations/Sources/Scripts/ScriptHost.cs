using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>The hosts in use. Rules share one, but a script that waits for the network has its own, so that it holds up no other.</summary>
internal sealed class ScriptHosts : IDisposable
{
    private readonly ConcurrentDictionary<string, ScriptHost> _hosts = [];

    public ScriptHost For(string lane = "") => _hosts.GetOrAdd(lane, _ => new());

    public void Dispose()
    {
        foreach (var host in _hosts.Values)
            host.Dispose();
    }
}

/// <summary>
/// A child process that runs rules, one at a time. An engine's own limits do not hold inside a single call such as
/// <c>repeat</c>, so the child has a cap on its heap and is killed when it is late. The next job starts a new one.
/// </summary>
internal sealed class ScriptHost : IDisposable
{
    public const string Verb = "script-host";
    public const int HeapMegabytes = 160;

    private static readonly TimeSpan KillAfter = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(60);

    private readonly SemaphoreSlim _turn = new(1);
    private Process? _child;

    public async Task<Reply> Run(Job job, Func<JsonElement, Task<object?>> answer, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            var child = _child is { HasExited: false } ? _child : await Start(cancellation);
            var (reply, left) = (await Exchange(child, job, KillAfter, cancellation), KillAfter);
            while (reply.Question is { } question)
            {
                // The wait for an answer is not the child's time.
                var (given, asked) = (await Answer(question), Stopwatch.GetTimestamp());
                reply = await Exchange(child, given, left, cancellation);
                left -= Stopwatch.GetElapsedTime(asked);
            }
            return reply;
        }
        catch (Exception e)
        {
            Stop();
            if (cancellation.IsCancellationRequested || e is not (OperationCanceledException or IOException))
                throw;
            return new(
                Error: e is IOException
                    ? $"It ran out of stack or memory ({HeapMegabytes} MB), and was stopped."
                    : $"It ran too long, and was killed after {KillAfter.TotalSeconds} seconds."
            );
        }
        finally
        {
            _turn.Release();
        }

        async Task<Answer> Answer(JsonElement question)
        {
            try
            {
                return new(JsonSerializer.SerializeToElement(await answer(question), JsonFormat.Compact));
            }
            catch (PayloadException refused)
            {
                return new(Error: refused.Message);
            }
        }
    }

    public void Dispose()
    {
        Stop();
        _turn.Dispose();
    }

    private static async Task<Reply> Exchange<T>(
        Process child,
        T message,
        TimeSpan limit,
        CancellationToken cancellation
    )
    {
        using var late = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        late.CancelAfter(limit > TimeSpan.Zero ? limit : TimeSpan.Zero);
        await child
            .StandardInput.WriteLineAsync(JsonSerializer.Serialize(message, JsonFormat.Compact))
            .WaitAsync(late.Token);
        return JsonSerializer.Deserialize<Reply>(
            await child.StandardOutput.ReadLineAsync(late.Token).AsTask().WaitAsync(late.Token)
                ?? throw new IOException(),
            JsonFormat.Compact
        )!;
    }

    private async Task<Process> Start(CancellationToken cancellation)
    {
        Stop();
        var self = Environment.ProcessPath!;
        var start =
            Path.GetFileNameWithoutExtension(self) is var name && name == "runcards"
                ? new ProcessStartInfo(self, [Verb])
                : new ProcessStartInfo(
                    name == "dotnet" ? self : "dotnet",
                    [Path.Join(AppContext.BaseDirectory, "runcards.dll"), Verb]
                );
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = start.StandardOutputEncoding = new UTF8Encoding(false);

        // It needs none of the server's secrets.
        foreach (
            var variable in start
                .Environment.Keys.Where(key =>
                    !key.StartsWith("DOTNET_", StringComparison.Ordinal)
                    && key.ToUpperInvariant() is not ("PATH" or "SYSTEMROOT" or "LD_LIBRARY_PATH")
                )
                .ToList()
        )
            start.Environment.Remove(variable);
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{HeapMegabytes << 20:X}";
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        try
        {
            _child = Process.Start(start)!;
            _child.BeginErrorReadLine();
            return
                await _child.StandardOutput.ReadLineAsync(cancellation).AsTask().WaitAsync(LongestStart, cancellation)
                    is null
                ? throw new Win32Exception("It ended at once.")
                : _child;
        }
        catch (Exception e) when (e is Win32Exception or TimeoutException)
        {
            // This is no payload's fault, so they wait.
            throw new RefusalException($"The script host could not be started. {e.Message}");
        }
    }

    private void Stop()
    {
        using var child = Interlocked.Exchange(ref _child, null);
        child?.Kill();
    }
}
