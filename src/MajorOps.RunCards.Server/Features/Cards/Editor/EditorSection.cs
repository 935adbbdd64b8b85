using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Server.Features.Cards.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>A group of the content's fields, as its schema describes it.</summary>
internal sealed record EditorSection(EditorInputs Inputs, SchemaNode Shape, string Pointer)
{
    /// <summary>Whether each of its fields is one short value, so that they fit side by side.</summary>
    public bool FitsAcross => Shape.Properties.Values.All(property => property.ParserName is not null);

    public RazorSlice Render() => new Features_Cards_Templates_EditorSection { Model = this };

    public EditorSection Nested(SchemaNode shape, string pointer) => new(Inputs, shape, pointer);

    public EditorInput InputFor(string key) => Inputs.ForContent(Shape, key, $"{Pointer}/{key}");
}
