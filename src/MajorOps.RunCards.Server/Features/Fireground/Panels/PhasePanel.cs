using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The eight phases, with the buttons that move between them.</summary>
internal sealed class PhasePanel(IncidentPage page) : IncidentPanel(page)
{
    private static readonly Phase[] PhasesToGoBackTo = [Phase.Assess, Phase.Gather];

    public Phase Current => Incident.Phase;

    public bool MayGoBack => MayCommand && Current > Phase.Gather && !IsOver;

    public IEnumerable<SelectOption> EarlierPhases =>
        PhasesToGoBackTo.Where(phase => phase < Current).Select(phase => new SelectOption($"{phase}", $"{phase}"));

    public bool MayMoveTo(Phase phase) => MayCommand && phase > Current && phase != Phase.Resolution;

    public override RazorSlice Render() => new Features_Fireground_Templates_PhasePanel { Model = this };
}
