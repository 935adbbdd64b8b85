namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>An argument or a flag, as its help describes it.</summary>
internal sealed record CommandInput
{
    /// <summary>A flag's name and aliases, or an argument's placeholder.</summary>
    public required List<string> Names { get; init; }

    public required bool TakesValue { get; init; }

    public required bool IsRequired { get; init; }

    public required bool TakesMany { get; init; }

    /// <summary>Empty when it takes any value.</summary>
    public required List<string> Choices { get; init; }

    public required string? Default { get; init; }
}
