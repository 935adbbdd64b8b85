namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>An attribute of a mapping. Each of its steps takes the result of the one before.</summary>
internal sealed record MappedAttribute(string Name, IReadOnlyList<MappingStep> Steps)
{
    public static MappedAttribute Parse(LenientJson attribute)
    {
        var name = attribute["name"].Text ?? throw new PayloadException("An attribute has no 'name'.");
        var steps = attribute["mappings"].Items.Select(step => MappingStep.Parse(step, name));
        return new MappedAttribute(name, [.. steps]);
    }

    /// <summary>With <paramref name="stopAtNull"/>, no later step makes up for one that finds nothing.</summary>
    public string? Evaluate(MappingInput input, bool stopAtNull)
    {
        if (Steps.Count == 0)
            return null;

        var value = input.Body;
        for (var index = 0; index < Steps.Count; index++)
        {
            var jsonRoots = index == 0 ? input.JsonRoots : null;
            value = Steps[index].Apply(value, jsonRoots);
            if (value is null && stopAtNull)
                return null;
        }
        return value;
    }
}
