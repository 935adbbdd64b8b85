using System.Runtime.ExceptionServices;

namespace MajorOps.RunCards;

/// <summary>Spreads work over the processor's cores.</summary>
internal static class Cores
{
    /// <summary>For work that mostly waits, and must not hold up the pool.</summary>
    public static Task<T> InBackground<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Runs every index, and throws the first failure as it is, so that its message reaches the user.</summary>
    public static void Each(int count, Action<int> work)
    {
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, work);
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }
    }
}
