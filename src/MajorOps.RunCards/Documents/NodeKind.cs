namespace MajorOps.RunCards.Documents;

/// <summary>What sort of value a <see cref="DocumentNode"/> holds.</summary>
internal enum NodeKind
{
    Empty,
    Text,

    /// <summary>A number or boolean.</summary>
    Literal,
    List,
    Map,

    /// <summary>A value that already has a finding, and must not cause a second one.</summary>
    Invalid,
}
