using System.Diagnostics;
using System.Runtime;
using Jint;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>
/// Limits a script's own time, which leaves out the runtime's compiling of the engine and the wait for an endpoint.
/// </summary>
internal sealed class ScriptTimeLimit(TimeSpan limit) : Constraint
{
    private readonly Stopwatch _stopwatch = new();
    private TimeSpan _jitTimeAtStart;

    /// <exception cref="TimeoutException">The work took longer than the limit.</exception>
    public string Run(Func<string> work)
    {
        _jitTimeAtStart = JitInfo.GetCompilationTime(currentThread: true);
        _stopwatch.Restart();
        var result = work();
        Check();
        return result;
    }

    public string RunUntimed(Func<string> wait)
    {
        _stopwatch.Stop();
        var result = wait();
        _stopwatch.Start();
        return result;
    }

    public override void Check()
    {
        // The engine calls this at every statement, so the cheaper test comes first.
        if (_stopwatch.Elapsed <= limit)
            return;

        var elapsed = _stopwatch.Elapsed;
        var jitTime = JitInfo.GetCompilationTime(currentThread: true) - _jitTimeAtStart;
        if (elapsed - jitTime > limit)
        {
            throw new TimeoutException(
                $"It ran too long, and was stopped: the time limit is {limit.TotalMilliseconds} ms."
            );
        }
    }

    public override void Reset() { }
}
