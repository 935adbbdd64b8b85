using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>
/// Runs rules, one at a time, in a child process: the <see cref="ScriptWorker"/>. An engine's own limits do not hold
/// inside a single call such as <c>repeat</c>, so the worker has a cap on its heap and is killed when it is late. The
/// next job starts a new one.
/// </summary>
internal sealed class ScriptHost : IDisposable
{
    /// <summary>The argument that makes the program a worker.</summary>
    public const string Verb = "script-host";

    private static readonly TimeSpan KillAfter = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(60);

    private readonly SemaphoreSlim _lock = new(1);
    private Process? _worker;

    public async Task<WorkerReply> Run(
        RuleJob job,
        Func<JsonElement, Task<object?>> answerQuestion,
        CancellationToken cancellation
    )
    {
        await _lock.WaitAsync(cancellation);
        try
        {
            var worker = _worker is { HasExited: false } ? _worker : await StartWorker(cancellation);
            return await RunJob(worker, job, answerQuestion, cancellation);
        }
        catch (Exception e)
        {
            StopWorker();
            if (cancellation.IsCancellationRequested)
                throw;
            if (e is IOException)
                return Failure($"It ran out of stack or memory ({WorkerStartInfo.HeapMegabytes} MB), and was stopped.");
            if (e is OperationCanceledException)
                return Failure($"It ran too long, and was killed after {KillAfter.TotalSeconds} seconds.");

            throw;
        }
        finally
        {
            _lock.Release();
        }
    }

    public void Dispose()
    {
        StopWorker();
        _lock.Dispose();
    }

    private static WorkerReply Failure(string message) => new(Error: message);

    private static async Task<WorkerReply> RunJob(
        Process worker,
        RuleJob job,
        Func<JsonElement, Task<object?>> answerQuestion,
        CancellationToken cancellation
    )
    {
        var reply = await Exchange(worker, job, KillAfter, cancellation);
        var timeLeft = KillAfter;
        while (reply.Question is { } question)
        {
            // The wait for an answer is not the worker's time.
            var answer = await GetAnswer(question, answerQuestion);
            var resumedAt = Stopwatch.GetTimestamp();
            reply = await Exchange(worker, answer, timeLeft, cancellation);
            timeLeft -= Stopwatch.GetElapsedTime(resumedAt);
        }
        return reply;
    }

    private static async Task<HostAnswer> GetAnswer(
        JsonElement question,
        Func<JsonElement, Task<object?>> answerQuestion
    )
    {
        try
        {
            var value = await answerQuestion(question);
            return new HostAnswer(Value: JsonSerializer.SerializeToElement(value, JsonFormat.Compact));
        }
        catch (PayloadException e)
        {
            return new HostAnswer(Error: e.Message);
        }
    }

    /// <summary>Writes one line to the worker, and reads one back.</summary>
    /// <exception cref="OperationCanceledException">The time ran out.</exception>
    /// <exception cref="IOException">The worker has died.</exception>
    private static async Task<WorkerReply> Exchange<T>(
        Process worker,
        T message,
        TimeSpan timeLimit,
        CancellationToken cancellation
    )
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(timeLimit > TimeSpan.Zero ? timeLimit : TimeSpan.Zero);

        var request = JsonSerializer.Serialize(message, JsonFormat.Compact);
        await worker.StandardInput.WriteLineAsync(request).WaitAsync(timeout.Token);

        var reply = await worker.StandardOutput.ReadLineAsync(timeout.Token).AsTask().WaitAsync(timeout.Token);
        if (reply is null)
            throw new IOException();

        return JsonSerializer.Deserialize<WorkerReply>(reply, JsonFormat.Compact)!;
    }

    // This is no payload's fault, so it is not a PayloadException, and the payloads wait.
    private static UserFacingException StartFailed(string reason) =>
        new($"The script host could not be started. {reason}");

    private async Task<Process> StartWorker(CancellationToken cancellation)
    {
        StopWorker();
        var start = WorkerStartInfo.Create();
        try
        {
            _worker = Process.Start(start)!;
            _worker.BeginErrorReadLine();

            // The worker writes a line when it is ready.
            var reading = _worker.StandardOutput.ReadLineAsync(cancellation).AsTask();
            var readyLine = await reading.WaitAsync(StartTimeout, cancellation);
            if (readyLine is null)
                throw StartFailed("It ended at once.");

            return _worker;
        }
        catch (Exception e) when (e is Win32Exception or TimeoutException)
        {
            throw StartFailed(e.Message);
        }
    }

    private void StopWorker()
    {
        using var worker = Interlocked.Exchange(ref _worker, null);
        worker?.Kill();
    }
}
