using System.Text.Json;
using System.Text.Json.Serialization;

namespace MajorOps.RunCards;

/// <summary>Writes an enum's values as <c>inProgress</c>.</summary>
internal sealed class CamelCaseEnum<T>()
    : JsonStringEnumConverter<T>(JsonNamingPolicy.CamelCase, allowIntegerValues: false)
    where T : struct, Enum;

/// <summary>Writes an enum's values as they are declared: <c>InProgress</c>.</summary>
internal sealed class PascalCaseEnum<T>() : JsonStringEnumConverter<T>(namingPolicy: null, allowIntegerValues: false)
    where T : struct, Enum;

/// <summary>Writes an enum's values as <c>IN_PROGRESS</c>.</summary>
internal sealed class UpperSnakeCaseEnum<T>()
    : JsonStringEnumConverter<T>(JsonNamingPolicy.SnakeCaseUpper, allowIntegerValues: false)
    where T : struct, Enum;

/// <summary>Writes an enum's values as <c>in_progress</c>.</summary>
internal sealed class SnakeCaseEnum<T>()
    : JsonStringEnumConverter<T>(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false)
    where T : struct, Enum;
