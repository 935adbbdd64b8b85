using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>
/// Carries out a form of the fireground page, through the same services as the API. Each group of forms gives the
/// place on the page to go back to, or null for a form that is not one of its own.
/// </summary>
internal sealed class IncidentFormHandler(
    ResponderForms responderForms,
    RecordForms recordForms,
    ReportForms reportForms,
    WorkForms workForms,
    AfterActionForms afterActionForms,
    ReleaseCriteriaService releaseCriteria
)
{
    /// <summary>Returns the address to go on to.</summary>
    public async Task<string> Submit(IncidentForm form)
    {
        var here = $"/console/incidents/{form.Incident.Key}";
        var mustConfirm = await ResolvesWithUnmetCriteria(form);
        if (mustConfirm)
            return here + "?resolving";

        var place = await responderForms.TrySubmit(form);
        place ??= await SubmitAsMim(form);
        return form.Action == "open" ? AddressOfCard(form) : here + place;
    }

    private static string AddressOfCard(IncidentForm form)
    {
        if (form.Fields.Text("runCardId") is { } cardId)
            return "/" + Addresses.RunCard(cardId);

        return "/" + Addresses.Agency(form.Fields.Text("agency")!);
    }

    private async Task<bool> ResolvesWithUnmetCriteria(IncidentForm form)
    {
        var isConfirmed = form.Fields.Text("anyway") is not null;
        if (form.Action != "Resolved" || isConfirmed || !form.Caller.May(Policies.Command))
            return false;

        var unmet = await releaseCriteria.ListUnmet(form.Incident);
        return unmet.Count > 0;
    }

    private async Task<string> SubmitAsMim(IncidentForm form)
    {
        if (!form.Caller.May(Policies.Command))
            throw ProblemException.Forbidden("Only a MIM can do that.");

        var place = await recordForms.TrySubmit(form);
        place ??= await reportForms.TrySubmit(form);
        place ??= await workForms.TrySubmit(form);
        place ??= await afterActionForms.TrySubmit(form);
        return place ?? throw ProblemException.Malformed("The form does not say what to do.");
    }
}
