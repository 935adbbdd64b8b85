using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Server.Features.Cards.Templates;
using MajorOps.RunCards.TeamCards;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The lines that a change took out of a field, and those that it put in.</summary>
internal sealed record ChangedLines(IReadOnlyList<string> Removed, IReadOnlyList<string> Added)
{
    /// <summary>Lines that both sides have are left out, unless only their order changed.</summary>
    public static ChangedLines From(FieldChange change)
    {
        var before = FieldChange.Lines(change.From);
        var after = FieldChange.Lines(change.To);
        var removed = before.Except(after).ToList();
        var added = after.Except(before).ToList();

        var hasSameLines = removed.Count == 0 && added.Count == 0;
        return hasSameLines ? new ChangedLines(before, after) : new ChangedLines(removed, added);
    }
}

/// <summary>The part of a page that shows what changed in a card.</summary>
internal sealed record ChangeList(int Tier, IReadOnlyList<FieldChange> Changes)
{
    public RazorSlice Render() => new Features_Cards_Templates_Changes { Model = this };

    /// <summary>A changed field by the labels that the editor shows.</summary>
    public string LabelOf(FieldChange change)
    {
        if (change.Pointer.Split('/') is ["", "content", .. var path])
            return LabelOfContent(path);

        return change.Field switch
        {
            "ownerTeam" => "Kept by",
            "ownerEmail" => "Team's email",
            "parentId" => "System class",
            var name => char.ToUpperInvariant(name[0]) + name[1..],
        };
    }

    private string LabelOfContent(string[] path)
    {
        SchemaNode? shape = Tier == 1 ? null : CardInput.ContentShape(Tier);
        var labels = new List<string>();
        foreach (var key in path)
        {
            if (int.TryParse(key, out var index))
            {
                shape = shape?.Items;
                labels.Add($"number {index + 1}");
            }
            else
            {
                shape = shape?.Properties.GetValueOrDefault(key);
                labels.Add(shape?.Title ?? key);
            }
        }
        return string.Join(" › ", labels);
    }
}
