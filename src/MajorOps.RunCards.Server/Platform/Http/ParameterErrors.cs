using Microsoft.AspNetCore.Http.Metadata;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>ASP.NET refuses a parameter without saying which, so this finds it.</summary>
internal static class ParameterErrors
{
    public static string? FindFirst(HttpContext http)
    {
        var parameters = http.GetEndpoint()?.Metadata.GetOrderedMetadata<IParameterBindingMetadata>() ?? [];
        foreach (var parameter in parameters)
        {
            var text = http.Request.RouteValues[parameter.Name] as string ?? http.Request.Query[parameter.Name];
            if (FindFault(parameter, text) is { } fault)
                return $"'{RecordSchema.JsonName(parameter.Name)}' {fault}.";
        }

        return null;
    }

    private static string? FindFault(IParameterBindingMetadata parameter, string? text)
    {
        var declared = parameter.ParameterInfo.ParameterType;
        var type = Nullable.GetUnderlyingType(declared) ?? declared;

        if (text is null)
            return type == typeof(string) && !parameter.IsOptional ? "is missing" : null;
        if (type == typeof(bool) && !bool.TryParse(text, out _))
            return "must be true or false";

        var isWrongInt = type == typeof(int) && !int.TryParse(text, out _);
        var isWrongLong = type == typeof(long) && !long.TryParse(text, out _);
        return isWrongInt || isWrongLong ? "must be a whole number" : null;
    }
}
