using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The recovery paths and the hypotheses, with those still in play first.</summary>
internal sealed class PathsPanel(IncidentPage page) : IncidentPanel(page)
{
    public IReadOnlyList<RecoveryPath> Paths => [.. Page.Work.Paths.OrderBy(path => path.ClosedAt is not null)];

    public IReadOnlyList<Hypothesis> Hypotheses => [.. Page.Work.Hypotheses.OrderBy(hypothesis => hypothesis.Status)];

    public IEnumerable<SelectOption> PathOptions =>
        Page.Work.Paths.Select(path => new SelectOption(path.Id, path.Title)).Prepend(new SelectOption("", "Any path"));

    public static string DescribeState(RecoveryPath path) =>
        path.Status == RecoveryPathStatus.Active ? path.Phase.ToString() : path.Status.ToString();

    public static string? ClassOf(Hypothesis hypothesis) =>
        hypothesis.Status is HypothesisStatus.Eliminated or HypothesisStatus.Discarded ? "ruled-out" : null;

    public string Describe(Hypothesis hypothesis)
    {
        var path = Page.Work.Paths.FirstOrDefault(path => path.Id == hypothesis.RecoveryPathId);
        return Prose.JoinWithDots(path?.Title, hypothesis.Evidence, hypothesis.Resolution);
    }

    public override RazorSlice Render() => new Features_Fireground_Templates_PathsPanel { Model = this };
}
