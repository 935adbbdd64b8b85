using MajorOps.RunCards.Server.Features.Posture.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>Every incident's posture on one live screen.</summary>
internal sealed class WallPage(
    PageContext context,
    IReadOnlyList<PostureItem> live,
    IReadOnlyList<PostureItem> resolved
) : ConsolePage(context, "Posture")
{
    public IReadOnlyList<PostureItem> Live => live;

    public IReadOnlyList<PostureItem> Resolved => resolved;

    public override string Tab => "Posture";

    public string DescribeResolution(PostureItem item) =>
        $"Resolved in {item.TimeToResolve()}, {Ago(item.ResolvedAt!.Value)}";

    public override RazorSlice Content() => new Features_Posture_Templates_Wall { Model = this };
}
