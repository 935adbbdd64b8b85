namespace MajorOps.RunCards.Lifecycles;

/// <summary>The marks and KPIs that every repository has.</summary>
internal static class BuiltInLifecycle
{
    public const string TimeToMitigate = "mttm";

    public static IReadOnlyList<Mark> Marks { get; } =
    [
        new Mark(Mark.Started, "Started"),
        new Mark(Mark.Detected, "Detected"),
        new Mark(Mark.Acknowledged, "Acknowledged"),
        new Mark(Mark.Investigating, "Investigating"),
        new Mark(Mark.Identified, "Identified"),
        new Mark(Mark.Mitigated, "Mitigated"),
        new Mark(Mark.Resolved, "Resolved"),
        new Mark(Mark.RetrospectiveStarted, "Retrospective started"),
        new Mark(Mark.RetrospectiveCompleted, "Retrospective completed"),
        new Mark(Mark.Closed, "Closed"),
    ];

    public static IReadOnlyList<KpiDefinition> Kpis { get; } =
    [
        KpiDefinition.CreateMeasurement(
            slug: "mttd",
            name: "Time to detect",
            description: "How long a fault went unnoticed.",
            from: Mark.Started,
            to: Mark.Detected,
            visibility: KpiVisibility.Exec
        ),
        KpiDefinition.CreateMeasurement(
            slug: "mtta",
            name: "Time to acknowledge",
            description: "How long until someone took it on.",
            from: Mark.Started,
            to: Mark.Acknowledged,
            visibility: KpiVisibility.Exec
        ),
        KpiDefinition.CreateMeasurement(
            slug: TimeToMitigate,
            name: "Time to mitigate",
            description: "How long users felt it.",
            from: Mark.Started,
            to: Mark.Mitigated,
            visibility: KpiVisibility.Exec
        ),
        KpiDefinition.CreateMeasurement(
            slug: "mttr",
            name: "Time to resolve",
            description: "How long until it was over for good.",
            from: Mark.Started,
            to: Mark.Resolved,
            visibility: KpiVisibility.Exec
        ),
        new KpiDefinition(
            Slug: KpiDefinition.PageToAck,
            Name: "Page to acknowledgement",
            Description: "How long a paged team took to answer.",
            Formula: "acknowledgedAt - pagedAt",
            Units: "minutes",
            DataSources: ["pages"],
            Visibility: KpiVisibility.Internal
        ),
        new KpiDefinition(
            Slug: KpiDefinition.PageToBridge,
            Name: "Page to bridge",
            Description: "How long a paged team took to arrive.",
            Formula: "arrivedAt - pagedAt",
            Units: "minutes",
            DataSources: ["pages"],
            Visibility: KpiVisibility.Internal
        ),
        new KpiDefinition(
            Slug: KpiDefinition.Cadence,
            Name: "Update cadence kept",
            Description: "The share of promised milestones that came in time.",
            Formula: "100 * kept / (kept + missed)",
            Units: "percent",
            DataSources: ["milestones"],
            Visibility: KpiVisibility.Internal
        ),
        new KpiDefinition(
            Slug: KpiDefinition.Healthiness,
            Name: "Healthiness",
            Description: "The share of a period in which no incident had impact.",
            Formula: "1 - impacted time / period",
            Units: "ratio",
            DataSources: ["marks"],
            Visibility: KpiVisibility.Exec
        ),
    ];
}
