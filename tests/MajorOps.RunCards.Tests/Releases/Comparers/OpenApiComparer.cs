using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>Finds the changes to an OpenAPI document that break a client made from the pinned one.</summary>
internal sealed class OpenApiComparer
{
    private static readonly string[] Methods = ["get", "put", "post", "delete", "patch", "head", "options"];

    private readonly List<string> _breaks = [];
    private readonly JsonNode _pinned;
    private readonly JsonNode _current;
    private readonly SchemaComparer _requests;
    private readonly SchemaComparer _responses;

    private OpenApiComparer(JsonNode pinned, JsonNode current)
    {
        _pinned = pinned;
        _current = current;
        _requests = new SchemaComparer(pinned, current, Direction.Request);
        _responses = new SchemaComparer(pinned, current, Direction.Response);
    }

    public static List<string> Compare(JsonNode pinned, JsonNode current)
    {
        var comparer = new OpenApiComparer(pinned, current);
        comparer.CompareComponents();
        comparer.ComparePaths();
        return comparer._breaks;
    }

    // A generated client has a type for each schema's name. What is in a schema is compared where it is used.
    private void CompareComponents()
    {
        foreach (var kind in new[] { "schemas", "securitySchemes" })
            Match(_pinned["components"]?[kind], _current["components"]?[kind], kind);
    }

    private void ComparePaths()
    {
        foreach (var path in Match(_pinned["paths"], _current["paths"], "path"))
        {
            var operations = Match(path.Pinned, path.Current, path.Name);
            foreach (var operation in operations.Where(operation => Methods.Contains(operation.Name)))
                CompareOperations(operation.Pinned, operation.Current, $"{operation.Name} {path.Name}");
        }
    }

    private void CompareOperations(JsonNode pinned, JsonNode current, string place)
    {
        _breaks.AddRange(JsonComparer.Compare(pinned["operationId"], current["operationId"], $"{place} operationId"));
        CompareSecurity(pinned["security"] ?? _pinned["security"], current["security"] ?? _current["security"], place);
        CompareParameters(ParametersOf(pinned), ParametersOf(current), $"{place} parameter");

        var pinnedBody = pinned["requestBody"];
        var currentBody = current["requestBody"];
        if (IsRequired(currentBody) && !IsRequired(pinnedBody))
            _breaks.Add($"{place} request: newly required");
        CompareContent(pinnedBody, currentBody, _requests, $"{place} request");

        foreach (var response in Match(pinned["responses"], current["responses"], $"{place} response"))
        {
            var responsePlace = $"{place} response {response.Name}";
            Match(response.Pinned["headers"], response.Current["headers"], $"{responsePlace} header");
            CompareContent(response.Pinned, response.Current, _responses, responsePlace);
        }
    }

    private void CompareSecurity(JsonNode? pinned, JsonNode? current, string place)
    {
        if (AllowsAnyone(current))
            return;
        if (AllowsAnyone(pinned) || !JsonComparer.IsKept(pinned, current))
            _breaks.Add($"{place}: needs other credentials");
    }

    private void CompareParameters(JsonObject pinned, JsonObject current, string place)
    {
        foreach (var parameter in Match(pinned, current, place))
        {
            var pinnedSchema = parameter.Pinned["schema"];
            _breaks.AddRange(_requests.Compare(pinnedSchema, parameter.Current["schema"], $"{place} {parameter.Name}"));
        }
        foreach (var (name, parameter) in current)
        {
            if (IsRequired(parameter) && !IsRequired(pinned[name]))
                _breaks.Add($"{place} {name}: newly required");
        }
    }

    private void CompareContent(JsonNode? pinned, JsonNode? current, SchemaComparer schemas, string place)
    {
        foreach (var media in Match(pinned?["content"], current?["content"], place))
            _breaks.AddRange(schemas.Compare(media.Pinned["schema"], media.Current["schema"], $"{place} body"));
    }

    /// <summary>Pairs the fields of two objects by name, and reports those that are lost.</summary>
    private List<FieldPair> Match(JsonNode? pinned, JsonNode? current, string place)
    {
        var pairs = new List<FieldPair>();
        foreach (var (name, value) in pinned?.AsObject() ?? [])
        {
            if (current?[name] is { } currentValue)
                pairs.Add(new FieldPair(name, value!, currentValue));
            else
                _breaks.Add($"{place} {name}: lost");
        }
        return pairs;
    }

    private static JsonObject ParametersOf(JsonNode operation)
    {
        var byName = new JsonObject();
        foreach (var parameter in operation["parameters"]?.AsArray() ?? [])
            byName[$"{parameter!["name"]} in {parameter["in"]}"] = parameter.DeepClone();
        return byName;
    }

    private static bool IsRequired(JsonNode? part) => (bool?)part?["required"] == true;

    private static bool AllowsAnyone(JsonNode? security)
    {
        var choices = security?.AsArray() ?? [];
        return choices.Count == 0 || choices.Any(choice => choice!.AsObject().Count == 0);
    }

    private sealed record FieldPair(string Name, JsonNode Pinned, JsonNode Current);
}
