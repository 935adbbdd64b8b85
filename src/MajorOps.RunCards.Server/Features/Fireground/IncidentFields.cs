using MajorOps.RunCards.Server.Features.Incidents;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>An input, by the name that the API and <c>requiredFields</c> use for its field.</summary>
internal sealed record NamedInput(string Name, RazorSlice Input);

/// <summary>The inputs for an incident's own fields. Without an incident, they are blank.</summary>
internal sealed class IncidentFields(FormInputs form, Incident? incident)
{
    public IEnumerable<NamedInput> ForLeaders() =>
        [
            Text("businessImpact", "Business impact", incident?.BusinessImpact, "textarea"),
            Text("customerImpactSummary", "Customer impact", incident?.CustomerImpactSummary, "textarea"),
            Choice("alert.externalImpact", "Customers affected?", incident?.Alert.ExternalImpact),
            Number("alert.customerCount", "How many", incident?.Alert.CustomerCount),
            Choice("riskLevel", "Risk", incident?.RiskLevel),
            Text("affectedSystems", "Systems, with commas", string.Join(", ", incident?.AffectedSystems ?? [])),
            Text("execSummary", "Executive summary", incident?.ExecSummary, "textarea"),
            Text("audienceNotes", "What they should do or say", incident?.AudienceNotes, "textarea"),
            Text("bridgeUrl", "Bridge link", incident?.BridgeUrl, "url"),
        ];

    public IEnumerable<NamedInput> Internal() =>
        [
            Text("description", "The problem", incident?.Description, "textarea"),
            Text("vendors", "Vendors, with commas", string.Join(", ", incident?.Vendors ?? [])),
            Text("externalId", "Id in another tool", incident?.ExternalId),
            Text("externalUrl", "Link to it", incident?.ExternalUrl, "url"),
        ];

    public IEnumerable<NamedInput> Command()
    {
        var team = incident?.Command ?? new CommandTeam();
        return team.Roles().Select(role => Text($"command.{role.Field}", role.Name, role.Holder));
    }

    public IEnumerable<NamedInput> All() => [.. ForLeaders(), .. Internal(), .. Command()];

    private NamedInput Text(string name, string label, string? value, string type = "text") =>
        new(name, form.Text(name, label, value, type));

    private NamedInput Number(string name, string label, int? value) =>
        new(name, form.Text(name, label, value, type: "number", width: "wide"));

    private NamedInput Choice<T>(string name, string label, T? value)
        where T : struct, Enum => new(name, form.Choice(name, label, value, mayBeBlank: true));
}
