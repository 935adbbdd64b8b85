using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Lifecycles;

/// <summary>Who a KPI is meant for.</summary>
[JsonConverter(typeof(CamelCaseEnum<KpiVisibility>))]
internal enum KpiVisibility
{
    Internal,
    Exec,
}

/// <summary>What a KPI measures, and how. One that runs between two marks is called a measurement.</summary>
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

    /// <summary>The mark that a measurement starts at; null for any other KPI.</summary>
    public string? From { get; init; }

    /// <summary>The mark that a measurement ends at; null for any other KPI.</summary>
    public string? To { get; init; }

    /// <summary>By severity, in the KPI's own units.</summary>
    public IReadOnlyDictionary<string, int>? Targets { get; init; }

    public string Owner { get; init; } = "MIM team";

    public string? ReviewCadence { get; init; }

    /// <summary>A KPI for the minutes between two marks.</summary>
    public static KpiDefinition CreateMeasurement(
        string slug,
        string name,
        string description,
        string from,
        string to,
        KpiVisibility visibility
    )
    {
        return new KpiDefinition(
            slug,
            name,
            description,
            Formula: $"{to} - {from}",
            Units: "minutes",
            DataSources: ["marks"],
            visibility
        )
        {
            From = from,
            To = to,
        };
    }
}
