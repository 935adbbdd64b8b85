using MajorOps.RunCards.Server.Incidents;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>The inputs for an incident's own fields, by the names that the API and <c>requiredFields</c> use.</summary>
internal static class IncidentFields
{
    public static IEnumerable<(string Name, RazorSlice Input)> ForLeaders(Inputs form, Incident? it) =>
        [
            Text(form, "businessImpact", "Business impact", it?.BusinessImpact, "textarea"),
            Text(form, "customerImpactSummary", "Customer impact", it?.CustomerImpactSummary, "textarea"),
            (
                "alert.externalImpact",
                form.Choice("alert.externalImpact", "Customers affected?", it?.Alert.ExternalImpact, mayBeBlank: true)
            ),
            (
                "alert.customerCount",
                form.Text("alert.customerCount", "How many", it?.Alert.CustomerCount, "number", "wide")
            ),
            ("riskLevel", form.Choice("riskLevel", "Risk", it?.RiskLevel, mayBeBlank: true)),
            Text(form, "affectedSystems", "Systems, with commas", string.Join(", ", it?.AffectedSystems ?? [])),
            Text(form, "execSummary", "Executive summary", it?.ExecSummary, "textarea"),
            Text(form, "audienceNotes", "What they should do or say", it?.AudienceNotes, "textarea"),
            Text(form, "bridgeUrl", "Bridge link", it?.BridgeUrl, "url"),
        ];

    public static IEnumerable<(string Name, RazorSlice Input)> Internal(Inputs form, Incident? it) =>
        [
            Text(form, "description", "The problem", it?.Description, "textarea"),
            Text(form, "vendors", "Vendors, with commas", string.Join(", ", it?.Vendors ?? [])),
            Text(form, "externalId", "Id in another tool", it?.ExternalId),
            Text(form, "externalUrl", "Link to it", it?.ExternalUrl, "url"),
        ];

    public static IEnumerable<(string Name, RazorSlice Input)> Command(Inputs form, Incident? it) =>
        (it?.Command ?? new()).Roles().Select(role => Text(form, $"command.{role.Field}", role.Role, role.Holder));

    private static (string, RazorSlice) Text(
        Inputs form,
        string name,
        string label,
        string? value,
        string type = "text"
    ) => (name, form.Text(name, label, value, type));
}
