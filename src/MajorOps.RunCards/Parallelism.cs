using System.Runtime.ExceptionServices;

namespace MajorOps.RunCards;

/// <summary>Spreads work over the processor's cores.</summary>
internal static class Parallelism
{
    /// <summary>For work that mostly waits, and must not hold up the thread pool.</summary>
    public static Task<T> RunOnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Runs the work for every index below <paramref name="count"/>, in parallel.</summary>
    public static void ForEach(int count, Action<int> work)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        try
        {
            Parallel.For(0, count, options, work);
        }
        catch (AggregateException failures)
        {
            // The first failure is thrown as it is, so that its message reaches the user.
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
