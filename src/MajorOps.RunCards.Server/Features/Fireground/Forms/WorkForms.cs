using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>A MIM's forms for using cards, paging teams and running recovery paths.</summary>
internal sealed class WorkForms(CardLinkService links, PageService pages, RecoveryPathService paths)
{
    public async Task<string?> TrySubmit(IncidentForm form)
    {
        switch (form.Action)
        {
            case "link" or "open":
                await links.Link(form.Incident, form.Read<NewLink>(), form.Caller);
                return PagePlaces.Cards;
            case "page":
                await pages.PageTeam(form.Incident, form.Read<NewPage>(), form.Caller);
                return PagePlaces.Pages;
            case "openPath":
                await paths.Open(form.Incident, form.Read<NewRecoveryPath>(), form.Caller);
                return PagePlaces.Paths;
            case "path":
                await paths.Change(form.Incident, form.Item, form.Fields.ToBody<RecoveryPathChange>(), form.Caller);
                return PagePlaces.Paths;
            default:
                return null;
        }
    }
}
