using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>An incident's severity and a card's alarm level are one scale: Low is Box 0, and Critical is Box 3.</summary>
internal static class SeverityLevels
{
    public static IncidentSeverity ToSeverity(this AlarmLevel level) => (IncidentSeverity)level;

    public static AlarmLevel ToAlarmLevel(this IncidentSeverity severity) => (AlarmLevel)severity;
}
