using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The top of an incident's pages: how long, how bad, and when the next word is due.</summary>
internal sealed record Vitals(ConsolePage Page, Incident Incident, PublishedLine? Line)
{
    public ExposureLine Exposure { get; } = Line is null ? ExposureLine.NotAssessed : ExposureLine.Parse(Line.Line);

    public TimeSpan OpenFor => Page.Now - Incident.DetectedAt;

    public bool IsUpdateLate => Incident.NextUpdateEta < Page.Now;

    public bool IsUpdateAhead => Incident.NextUpdateEta > Page.Now;

    public string LastUpdate =>
        Incident.LastCommunicatedAt is { } last ? $"last was {Page.Ago(last)}" : "none sent yet";

    public string LineAge => Line is null ? "nothing published" : Page.Ago(Line.PublishedAt);

    public long SecondsUntil(DateTimeOffset due) => (long)Math.Ceiling((due - Page.Now).TotalSeconds);

    public string TimeUntil(DateTimeOffset due) => due < Page.Now ? "Overdue" : Prose.RoughDuration(due - Page.Now);

    public RazorSlice Render() => new Features_Fireground_Templates_Vitals { Model = this };
}
