namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Remembers roughly what lookup was asked, so that only a question that comes again is cached.</summary>
/// <remarks>Most are asked once, and caching those fills the heap. A collision or a race costs one more search.</remarks>
internal sealed class RecentQuestions
{
    private const int SlotCount = 65_536;

    private readonly int[] _hashes = new int[SlotCount];

    /// <summary>Returns false if the question was there already.</summary>
    public bool Add(string question)
    {
        var hash = question.GetHashCode(StringComparison.Ordinal);
        var slot = (uint)hash % SlotCount;
        var isNew = _hashes[slot] != hash;
        _hashes[slot] = hash;
        return isNew;
    }
}
