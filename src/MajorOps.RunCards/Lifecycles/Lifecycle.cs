using System.Text.Json.Serialization;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Lifecycles;

/// <summary>A moment in an incident's life whose time is kept.</summary>
internal sealed record Mark(string Slug, string Name)
{
    public const string Started = "started";
    public const string Detected = "detected";
    public const string Acknowledged = "acknowledged";
    public const string Investigating = "investigating";
    public const string Identified = "identified";
    public const string Mitigated = "mitigated";
    public const string Resolved = "resolved";
    public const string RetrospectiveStarted = "retrospectiveStarted";
    public const string RetrospectiveCompleted = "retrospectiveCompleted";
}

[JsonConverter(typeof(CamelCaseEnum<KpiVisibility>))]
internal enum KpiVisibility
{
    Internal,
    Exec,
}

internal sealed record KpiDefinition(
    string Slug,
    string Name,
    string Description,
    string Formula,
    string Units,
    IReadOnlyList<string> DataSources,
    KpiVisibility Visibility
)
{
    public const string PageToAck = "page_to_ack";
    public const string PageToBridge = "page_to_bridge";
    public const string Cadence = "update_cadence";
    public const string Healthiness = "healthiness";

    /// <summary>The marks that it runs between, for a measurement.</summary>
    public string? From { get; init; }

    public string? To { get; init; }

    /// <summary>By severity, in its own units.</summary>
    public IReadOnlyDictionary<string, int>? Targets { get; init; }

    public string Owner { get; init; } = "MIM team";

    public string? ReviewCadence { get; init; }

    public static KpiDefinition Between(
        string slug,
        string name,
        string description,
        string from,
        string to,
        KpiVisibility visibility
    ) => new(slug, name, description, $"{to} - {from}", "minutes", ["marks"], visibility) { From = from, To = to };
}

/// <summary>An incident field, such as <c>command.mim</c>, that must have a value from a mark on.</summary>
internal sealed record RequiredField(string Field, string From);

/// <summary>The marks in their order, and what is measured and required along them.</summary>
internal sealed record Lifecycle(
    IReadOnlyList<Mark> Marks,
    IReadOnlyList<KpiDefinition> Kpis,
    IReadOnlyList<RequiredField> RequiredFields,
    string HealthinessBy
)
{
    public static Lifecycle Default { get; } =
        new(
            [
                new(Mark.Started, "Started"),
                new(Mark.Detected, "Detected"),
                new(Mark.Acknowledged, "Acknowledged"),
                new(Mark.Investigating, "Investigating"),
                new(Mark.Identified, "Identified"),
                new(Mark.Mitigated, "Mitigated"),
                new(Mark.Resolved, "Resolved"),
                new(Mark.RetrospectiveStarted, "Retrospective started"),
                new(Mark.RetrospectiveCompleted, "Retrospective completed"),
                new("closed", "Closed"),
            ],
            [
                KpiDefinition.Between(
                    "mttd",
                    "Time to detect",
                    "How long a fault went unnoticed.",
                    Mark.Started,
                    Mark.Detected,
                    KpiVisibility.Exec
                ),
                KpiDefinition.Between(
                    "mtta",
                    "Time to acknowledge",
                    "How long until someone took it on.",
                    Mark.Started,
                    Mark.Acknowledged,
                    KpiVisibility.Exec
                ),
                KpiDefinition.Between(
                    "mttm",
                    "Time to mitigate",
                    "How long users felt it.",
                    Mark.Started,
                    Mark.Mitigated,
                    KpiVisibility.Exec
                ),
                KpiDefinition.Between(
                    "mttr",
                    "Time to resolve",
                    "How long until it was over for good.",
                    Mark.Started,
                    Mark.Resolved,
                    KpiVisibility.Exec
                ),
                new(
                    KpiDefinition.PageToAck,
                    "Page to acknowledgement",
                    "How long a paged team took to answer.",
                    "acknowledgedAt - pagedAt",
                    "minutes",
                    ["pages"],
                    KpiVisibility.Internal
                ),
                new(
                    KpiDefinition.PageToBridge,
                    "Page to bridge",
                    "How long a paged team took to arrive.",
                    "arrivedAt - pagedAt",
                    "minutes",
                    ["pages"],
                    KpiVisibility.Internal
                ),
                new(
                    KpiDefinition.Cadence,
                    "Update cadence kept",
                    "The share of promised milestones that came in time.",
                    "100 * kept / (kept + missed)",
                    "percent",
                    ["milestones"],
                    KpiVisibility.Internal
                ),
                new(
                    KpiDefinition.Healthiness,
                    "Healthiness",
                    "The share of a period in which no incident had impact.",
                    "1 - impacted time / period",
                    "ratio",
                    ["marks"],
                    KpiVisibility.Exec
                ),
            ],
            [],
            "mttm"
        );

    /// <summary>-1 for a mark that is not, or no longer, in the lifecycle.</summary>
    public int PlaceOf(string slug) =>
        Marks.TakeWhile(mark => mark.Slug != slug).Count() is var place && place < Marks.Count ? place : -1;

    public Mark? MarkSpelt(string typed) =>
        Marks.FirstOrDefault(mark => Words.Squash(mark.Slug) == Words.Squash(typed));

    public KpiDefinition? KpiSpelt(string typed) =>
        Kpis.FirstOrDefault(kpi => Words.Squash(kpi.Slug) == Words.Squash(typed));

    public string NameOf(string slug) => MarkSpelt(slug)?.Name ?? slug;

    public string NoSuchMark(string typed) =>
        $"There is no mark {Prose.Quote(typed)}.{(Suggestion.DidYouMean(typed, Marks.Select(mark => mark.Slug)) is { Length: > 0 } near ? near : $" The marks are {Prose.List(Marks.Select(mark => mark.Slug), "and")}.")}";
}
