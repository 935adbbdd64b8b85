using MajorOps.RunCards.Documents;

namespace MajorOps.RunCards.TeamCards;

/// <summary>What a Tier 3 card says: how to check and recover one application.</summary>
internal sealed record Tier3Content(
    string? ApplicationName,
    string? OnCallRotation,
    IReadOnlyList<string> HealthCheckUrls,
    IReadOnlyList<string> DashboardUrls,
    string? RunbookUrl,
    IReadOnlyList<VendorContact> VendorEscalationContacts,
    IReadOnlyList<FailureMode> KnownFailureModes,
    string? Rto,
    string? Rpo,
    IReadOnlyList<string> ReleaseCriteria,
    string? Notes
) : CardContent
{
    public static Tier3Content Bind(DocumentNode content)
    {
        var vendors = content.ItemsOf("vendorEscalationContacts").Select(BindVendor).ToList();
        var failureModes = content.ItemsOf("knownFailureModes").Select(BindFailureMode).ToList();

        return new Tier3Content(
            content.TextOf("applicationName"),
            content.TextOf("onCallRotation"),
            content.TextsOf("healthCheckUrls"),
            content.TextsOf("dashboardUrls"),
            content.TextOf("runbookUrl"),
            vendors,
            failureModes,
            content.TextOf("rto"),
            content.TextOf("rpo"),
            content.TextsOf("releaseCriteria"),
            content.TextOf("notes")
        );
    }

    private static VendorContact BindVendor(DocumentNode vendor)
    {
        // The keys are alarm levels, and the highest comes first.
        var levels = vendor["priorities"]?.Fields ?? [];
        var priorities = levels
            .OrderByDescending(level => level.Key, StringComparer.Ordinal)
            .ToDictionary(level => level.Key, level => level.Value.Text);

        return new VendorContact(
            vendor.TextOf("vendor"),
            vendor.TextOf("name"),
            vendor.TextOf("phone"),
            vendor.TextOf("email"),
            vendor.TextOf("portalUrl"),
            priorities
        );
    }

    private static FailureMode BindFailureMode(DocumentNode mode) =>
        new(mode.TextOf("name"), mode.TextsOf("fingerprints"), mode.TextsOf("firstResponse"));
}

/// <summary>How to reach a vendor, and which of its priorities to ask for at each alarm level.</summary>
internal sealed record VendorContact(
    string? Vendor,
    string? Name,
    string? Phone,
    string? Email,
    string? PortalUrl,
    IReadOnlyDictionary<string, string> Priorities
);

/// <summary>A known way in which an application fails, the text that gives it away, and what to do first.</summary>
internal sealed record FailureMode(
    string? Name,
    IReadOnlyList<string> Fingerprints,
    IReadOnlyList<string> FirstResponse
);
