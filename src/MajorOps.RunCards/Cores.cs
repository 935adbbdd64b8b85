using System.Runtime.ExceptionServices;

namespace MajorOps.RunCards;

/// <summary>Spreads work over the processor's cores.</summary>
internal static class Cores
{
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
