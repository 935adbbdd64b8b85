using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The incident's phase and status, with the forms that change them.</summary>
internal sealed class PhasePanel(IncidentPage page) : IncidentPanel(page)
{
    private static readonly Phase[] PhasesToGoBackTo = [Phase.Assess, Phase.Gather];

    public Phase Current => Incident.Phase;

    public bool MayGoBack => MayCommand && Current > Phase.Gather && !IsOver;

    public bool MayGoOn => MayCommand && LaterPhases.Any();

    public IEnumerable<SelectOption> EarlierPhases => PhasesToGoBackTo.Where(phase => phase < Current).Select(ToOption);

    /// <summary>The last one is reached by resolving.</summary>
    public IEnumerable<SelectOption> LaterPhases =>
        Enum.GetValues<Phase>().Where(phase => phase > Current && phase != Phase.Resolution).Select(ToOption);

    public override RazorSlice Render() => new Features_Fireground_Templates_PhasePanel { Model = this };

    private static SelectOption ToOption(Phase phase) => new($"{phase}", $"{phase}");
}
