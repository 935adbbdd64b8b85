using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>Where a section goes on a card's page.</summary>
/// <remarks>
/// Phones show the three in this order. Wide screens put the play beside the urgent column,
/// with the reference below.
/// </remarks>
internal enum Column
{
    Urgent,
    Play,
    Reference,
}

/// <summary>A titled part of a card's page.</summary>
/// <remarks>Its id starts with an underscore, which no anchor from a card's text does.</remarks>
internal sealed record Section(Column Column, string Id, string Title, RazorSlice Content)
{
    public static Section Urgent(string id, string title, RazorSlice content) => new(Column.Urgent, id, title, content);

    public static Section Play(string id, string title, RazorSlice content) => new(Column.Play, id, title, content);

    public static Section Reference(string id, string title, RazorSlice content) =>
        new(Column.Reference, id, title, content);
}
