using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>A MIM's forms for the incident's status, phase, details, marks and release criteria.</summary>
internal sealed class RecordForms(IncidentService incidents, ReleaseCriteriaService releaseCriteria)
{
    public async Task<string?> TrySubmit(IncidentForm form)
    {
        switch (form.Action)
        {
            case "Active" or "Monitoring" or "Resolved":
                var newStatus = Body<IncidentChange>.From(new { status = form.Action });
                await incidents.Change(form.Incident, newStatus, form.Caller);
                return PagePlaces.Top;
            case "phase" or "back":
                await incidents.Move(form.Incident, form.Read<PhaseChange>(), form.Caller);
                return PagePlaces.Top;
            case "severity":
                await incidents.Change(form.Incident, form.Fields.ToBody<IncidentChange>(), form.Caller);
                return PagePlaces.Top;
            case "details" or "impact" or "command":
                await incidents.Change(form.Incident, form.Fields.ToBody<IncidentChange>(), form.Caller);
                return PagePlaces.Record;
            case "mark":
                await incidents.CorrectMarks(form.Incident, [form.Read<MarkChange>()], form.Caller);
                return PagePlaces.Record;
            case "tick":
                await releaseCriteria.SetMet(form.Incident, form.Item, form.Read<Tick>().Met, form.Caller);
                return PagePlaces.Release;
            default:
                return null;
        }
    }
}
