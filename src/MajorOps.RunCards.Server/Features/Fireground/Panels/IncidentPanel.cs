using MajorOps.RunCards.Server.Features.Incidents;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>One part of the fireground page, with a template of its own.</summary>
internal abstract class IncidentPanel(IncidentPage page)
{
    public IncidentPage Page => page;

    public Incident Incident => page.Incident;

    /// <summary>The address that every form of the page is sent to.</summary>
    public string Here => page.Here;

    public bool MayCommand => page.MayCommand;

    public bool IsOver => page.IsOver;

    public FormInputs Form(string action, string? item = null) => new(page, action, item);

    public abstract RazorSlice Render();
}
