namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>Work that each batch run does first. It is a singleton, and opens its own transactions.</summary>
internal interface IBatchStep
{
    /// <summary>Returns how many queries it read with.</summary>
    Task<int> Run(CancellationToken cancellation);
}
