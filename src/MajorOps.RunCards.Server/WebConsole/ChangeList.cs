using MajorOps.RunCards.Documents;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.WebConsole;

internal sealed record ChangeList(int Tier, IReadOnlyList<FieldChange> Changes)
{
    /// <summary>A changed field by the labels that the editor shows.</summary>
    public string LabelOf(FieldChange change)
    {
        if (change.Pointer.Split('/') is not ["", "content", .. var path])
            return change.Field switch
            {
                "ownerTeam" => "Kept by",
                "ownerEmail" => "Team's email",
                "parentId" => "System class",
                var other => char.ToUpperInvariant(other[0]) + other[1..],
            };

        Shape? shape = Tier == 1 ? null : CardInput.ContentShape(Tier);
        var labels = new List<string>();
        foreach (var key in path)
        {
            var isEntry = int.TryParse(key, out var index);
            shape = isEntry ? shape?.Items : shape?.Properties.GetValueOrDefault(key);
            labels.Add(isEntry ? $"number {index + 1}" : shape?.Title ?? key);
        }
        return string.Join(" › ", labels);
    }
}
