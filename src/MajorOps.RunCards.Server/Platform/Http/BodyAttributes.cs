namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>Names a reader of <see cref="Documents.ValueParser"/> for a text field, and its longest length.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class ReadsAttribute(string reader, int maxLength = 200) : Attribute
{
    public string Reader => reader;

    public int MaxLength => maxLength;
}

/// <summary>The least and the most that a number may be.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class WithinAttribute(int minimum, int maximum) : Attribute
{
    public int Minimum => minimum;

    public int Maximum => maximum;
}

/// <summary>The resource that a body changes. Its other fields are passed over, so that GET, edit, PUT works.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class EditsAttribute(Type resource) : Attribute
{
    public Type Resource => resource;
}

/// <summary>On a record that creates what its base record changes: the base's fields that it must have.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class NeedsAttribute(params string[] fields) : Attribute
{
    public IReadOnlyList<string> Fields => fields;
}

/// <summary>Marks a body that may be left out.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OptionalBodyAttribute : Attribute;
