using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>Declares an incident from a card, after offering the open ones that use it.</summary>
internal sealed class DeclarePage(
    PageContext context,
    DeclareRequest request,
    PlacedCard card,
    IReadOnlyList<Incident> openIncidents,
    Lifecycle lifecycle
) : ConsolePage(context, "Declare an incident")
{
    private static readonly TimeSpan DoubleTapWindow = TimeSpan.FromMinutes(1);

    public PlacedCard Card => card;

    public IReadOnlyList<Incident> OpenIncidents => openIncidents;

    public AlarmLevel Level => card.LevelAt(Now);

    public string? SystemName => card.TeamCard is null ? card.System?.Name : null;

    public string Details =>
        Prose.JoinWithDots([SystemName, .. card.ListOpenWindows(Now).Select(window => $"{window.Name} is open")]);

    public override string Tab => "Incidents";

    public RazorSlice Fields() =>
        new DeclareFields(this, lifecycle, request.Title, request.Severity ?? Level.SeverityName).Render();

    /// <summary>The incident that this same form declared a moment ago, if it has been sent twice.</summary>
    public Incident? FindJustDeclared() =>
        openIncidents.FirstOrDefault(incident =>
            incident.OpenedBy == Caller!.Email
            && incident.Title == TextNormaliser.OneLine(request.Title ?? "")
            && Now - incident.CreatedAt < DoubleTapWindow
        );

    public override RazorSlice Content() => new Features_Fireground_Templates_Declare { Model = this };
}
