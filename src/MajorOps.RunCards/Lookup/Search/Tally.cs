using System.Buffers;

namespace MajorOps.RunCards.Lookup;

/// <summary>Adds up points for numbered things. In each round, a thing keeps only its best offer.</summary>
/// <param name="size">How many things there are.</param>
internal sealed class Tally(int size) : IDisposable
{
    private const int MaxPooledLength = 1 << 24;
    private const int MaxPooledArrays = 16;

    // Most lookups touch few entries, so the arrays are reused. This pool only ever holds clean ones.
    private static readonly ArrayPool<Entry> Pool = ArrayPool<Entry>.Create(MaxPooledLength, MaxPooledArrays);

    private readonly Entry[] _entries = Pool.Rent(size);

    /// <summary>The things that had an offer.</summary>
    public List<int> Keys { get; } = [];

    public int GetPoints(int key) => _entries[key].Points;

    /// <summary>In how many rounds the thing had an offer.</summary>
    public int CountRounds(int key) => _entries[key].Rounds;

    /// <param name="key">The thing's number.</param>
    /// <param name="round">From 1, and never less than before.</param>
    /// <param name="points">The offer.</param>
    public void Offer(int key, int round, int points)
    {
        ref var entry = ref _entries[key];
        if (entry.LastRound != round)
        {
            if (entry.Rounds == 0)
                Keys.Add(key);

            entry.LastRound = round;
            entry.BestOffer = 0;
            entry.Rounds++;
        }

        if (points > entry.BestOffer)
        {
            entry.Points += points - entry.BestOffer;
            entry.BestOffer = points;
        }
    }

    public void Dispose()
    {
        foreach (var key in Keys)
            _entries[key] = default;

        Pool.Return(_entries);
    }

    private struct Entry
    {
        public int Points;
        public int Rounds;
        public int LastRound;
        public int BestOffer;
    }
}
