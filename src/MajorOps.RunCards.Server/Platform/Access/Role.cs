using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Server.Platform.Access;

[JsonConverter(typeof(CamelCaseEnum<Role>))]
internal enum Role
{
    Admin,
    Mim,
    Responder,
    Stakeholder,
    Executive,
}
