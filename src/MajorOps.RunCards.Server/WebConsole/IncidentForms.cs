using System.Globalization;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>Carries out one form of the fireground page, through the same code as the API.</summary>
internal sealed class IncidentForms(
    Session db,
    Caller caller,
    IncidentCommand rules,
    ServerSettings settings,
    Incident incident,
    IFormCollection form
)
{
    private readonly string? _action = form.Text("do");
    private readonly string _item = form.Text("item") ?? "";
    private readonly PostureDesk _desk = new(db, incident);

    /// <summary>Returns the address to go on to.</summary>
    public async Task<string> Do()
    {
        var here = $"/console/incidents/{incident.Key}";
        if (
            _action == "Resolved"
            && caller.May(Policies.Command)
            && form.Text("anyway") is null
            && (await db.ReleaseCriteriaOf(incident)).Exists(criterion => !criterion.Met)
        )
            return here + "?resolving";
        var (work, place) = AsResponder()
            ?? (
                caller.May(Policies.Command)
                    ? await AsMim()
                    : throw ProblemException.Forbidden("Only a MIM can do that.")
            );
        await work;
        return _action != "open"
            ? here + place
            : "/"
                + (
                    form.Text("runCardId") is { } card
                        ? Catalogs.Addresses.RunCard(card)
                        : Catalogs.Addresses.Agency(form.Text("agency")!)
                );
    }

    private (Task Work, string Place)? AsResponder() =>
        _action switch
        {
            "note" => (db.PostNote(incident, form.As<NewMicroUpdate>().Read(), caller), ""),
            "object" => (_desk.Object(_item, form.As<NewObjection>(new() { ["line"] = Line() }), caller), "#_posture"),
            "withdraw" => (_desk.Withdraw(_item, caller), "#_posture"),
            "acknowledgedAt" or "arrivedAt" or "releasedAt" => (
                db.ChangePage(
                    incident,
                    _item,
                    Body<PageChange>.Of(new Dictionary<string, DateTimeOffset> { [_action] = db.Now }),
                    caller
                ),
                "#_pages"
            ),
            "raise" => (db.Raise(incident, form.As<NewHypothesis>().Read(), caller), "#_paths"),
            "settle" => (db.ChangeHypothesis(incident, _item, form.As<HypothesisChange>(), caller), "#_paths"),
            "join" or "add" => (db.Join(incident, form.As<Joining>().Read(), caller), "#_people"),
            "leave" => (db.Leave(incident, _item, caller), "#_people"),
            _ => null,
        };

    private async Task<(Task Work, string Place)> AsMim() =>
        _action switch
        {
            "Active" or "Monitoring" or "Resolved" => (
                rules.Change(incident, Body<IncidentChange>.Of(new { status = _action })),
                ""
            ),
            "phase" or "back" => (rules.Move(incident, form.As<PhaseChange>().Read()), ""),
            "details" or "impact" or "command" => (rules.Change(incident, form.As<IncidentChange>()), "#_record"),
            "mark" => (rules.Correct(incident, [form.As<MarkChange>().Read()]), "#_record"),
            "tick" => (db.Tick(incident, _item, form.As<Tick>().Read().Met, caller), "#_release"),
            "propose" => (
                _desk.Propose(
                    form.As<NewProposal>(new() { ["line"] = Line() }).Read(),
                    caller,
                    settings.Posture.ObjectionWindow
                ),
                "#_posture"
            ),
            "milestone" => (
                db.CutMilestone(
                    incident,
                    form.As<NewMilestone>(new() { ["nextUpdateEta"] = NextUpdate() }).Read(),
                    capturesAll: true,
                    caller
                ),
                "#_tell"
            ),
            "update" => (
                db.PostUpdate(
                    incident,
                    form.As<NewStatusUpdate>(
                            form.Text("visibility") == "world"
                                ? new()
                                {
                                    ["source"] = "web",
                                    ["visibility"] = "public",
                                    ["onStatusPage"] = true,
                                }
                                : new() { ["source"] = "web" }
                        )
                        .Read(),
                    caller
                ),
                "#_tell"
            ),
            "link" or "open" => (db.LinkCard(incident, form.As<NewLink>().Read(), caller), "#_cards"),
            "page" => (db.PageTeam(incident, form.As<NewPage>().Read(), caller), "#_pages"),
            "openPath" => (db.OpenPath(incident, form.As<NewRecoveryPath>().Read(), caller), "#_paths"),
            "path" => (db.ChangePath(incident, _item, form.As<RecoveryPathChange>(), caller), "#_paths"),
            "summary" or "complete" => (
                db.SaveAfterAction(
                    incident,
                    Body<AfterActionChange>.Of(
                        new { summary = form.Text("summary"), completedAt = await CompletedAt() }
                    ),
                    caller,
                    rules
                ),
                "#_after"
            ),
            "addItem" => (
                db.AddActionItem(
                    incident,
                    form.As<NewActionItem>(
                            new() { ["dueAt"] = form.Text("dueAt") is { } day ? day + "T23:59:59Z" : null }
                        )
                        .Read(),
                    caller
                ),
                "#_after"
            ),
            "done" => (
                db.ChangeActionItem(incident, _item, Body<ActionItemChange>.Of(new { doneAt = db.Now }), caller),
                "#_after"
            ),
            _ => throw ProblemException.Malformed("The form does not say what to do."),
        };

    private async Task<DateTimeOffset?> CompletedAt() =>
        (await db.AfterActionOf(incident)).CompletedAt ?? (_action == "complete" ? db.Now : null);

    private string? NextUpdate() =>
        form.Number("minutes") is > 0 and <= 1440 and var minutes ? Prose.Iso(db.Now.AddMinutes(minutes)) : null;

    private string Line() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"E{form["e"]}T{(form.Text("t") is null or "0" ? "(~)" : form.Text("t"))}V{form.Text("v") ?? "0"}C({form["c"]})R({form["r"]})"
        );
}
