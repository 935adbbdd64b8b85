using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Server.Features.Incidents;

[JsonConverter(typeof(PascalCaseEnum<ExternalImpact>))]
internal enum ExternalImpact
{
    Yes,
    No,
    Unknown,
    Likely,
}

/// <summary>What the alert behind an incident said.</summary>
internal sealed record AlertInfo(
    [Reads("line")] string? AlertId = null,
    int? CustomerCount = null,
    DateTimeOffset? IssueTime = null,
    DateTimeOffset? ResolveTime = null,
    ExternalImpact? ExternalImpact = null
);
