namespace MajorOps.RunCards.Integrations;

/// <summary>What a file in <c>channels/</c> or <c>sources/</c> describes.</summary>
internal abstract class Integration
{
    public string Name { get; set; } = "";

    /// <summary>Why it cannot be used, if so.</summary>
    public string? Problem { get; set; }

    /// <summary>Whether the problem is in the file, and not a missing variable.</summary>
    public bool HasErrors { get; set; }
}
