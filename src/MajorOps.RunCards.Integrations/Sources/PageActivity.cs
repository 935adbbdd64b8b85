using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>Something that happened to a page in another tool.</summary>
/// <param name="Step">What it means for the page's times.</param>
/// <param name="At">When.</param>
/// <param name="Summary">For the timeline.</param>
/// <param name="Targets">Groups and people, of which one may be a team here.</param>
/// <param name="References">Ids and property values, of which one may name the incident.</param>
internal sealed record PageActivity(
    PageStep Step,
    DateTimeOffset? At,
    string Summary,
    IReadOnlyList<string> Targets,
    IReadOnlyList<string> References
);

[JsonConverter(typeof(CamelCaseEnum<PageStep>))]
internal enum PageStep
{
    Delivered,
    Accepted,
    Other,
}
