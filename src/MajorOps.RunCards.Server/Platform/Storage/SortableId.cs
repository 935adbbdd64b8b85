using System.Buffers.Binary;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>ULIDs that sort in the order of their making, even within one millisecond.</summary>
internal static class SortableId
{
    private const int CounterBytes = 5;
    private const int RandomBytes = 5;

    private static long _count;

    public static string Create(DateTimeOffset now)
    {
        Span<byte> afterTime = stackalloc byte[CounterBytes + RandomBytes];
        var counterAtFront = Interlocked.Increment(ref _count) << (8 * (sizeof(long) - CounterBytes));
        BinaryPrimitives.WriteInt64BigEndian(afterTime, counterAtFront);
        Random.Shared.NextBytes(afterTime[CounterBytes..]);
        return Ulid.NewUlid(now, afterTime).ToString();
    }
}
