namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>A check cannot be made, which says nothing of its target.</summary>
internal sealed class NotCheckedException(string message) : Exception(message)
{
    public bool IsNameUnknown { get; init; }
}
