using System.Text.Json;
using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Server.Features.Incidents;

[JsonConverter(typeof(ParticipantRoleConverter))]
internal enum ParticipantRole
{
    Mim,
    Sre,
    Leader,
    ServiceManager,
    CustomerOps,
    Validator,
    Responder,
    Observer,
}

/// <summary>Writes a role as <c>service_manager</c>.</summary>
internal sealed class ParticipantRoleConverter()
    : JsonStringEnumConverter<ParticipantRole>(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false);

/// <summary>What a role is called, and what it implies.</summary>
internal static class ParticipantRoles
{
    public static string InWords(this ParticipantRole role) =>
        role switch
        {
            ParticipantRole.Mim => "MIM",
            ParticipantRole.Sre => "SRE lead",
            ParticipantRole.ServiceManager => "Service manager",
            ParticipantRole.CustomerOps => "Customer operations",
            _ => role.ToString(),
        };

    public static bool IsSilentByDefault(this ParticipantRole role) =>
        role is ParticipantRole.Leader or ParticipantRole.Observer;
}
