using Newtonsoft.Json.Linq;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>A payload as the first step of an attribute sees it.</summary>
/// <param name="Body">For an XPath, a regular expression or a map.</param>
/// <param name="JsonRoots">
/// A JSONPath is tried on each in turn: the request, the body alone, and the headers as All Quiet lists those of a
/// mail.
/// </param>
internal sealed record MappingInput(string Body, IReadOnlyList<JToken?> JsonRoots)
{
    private static readonly string[] RawBodyNames = ["body", "rawBody", "textBody", "htmlBody", "xmlBody"];

    public static MappingInput From(Payload payload)
    {
        var format = payload.DetectFormat();
        var jsonBody = format == BodyFormat.Json ? ParseJsonBody(payload) : null;
        var request = new JObject
        {
            ["method"] = "POST",
            ["headers"] = JObject.FromObject(payload.Headers),
            ["query"] = JObject.FromObject(payload.Query),
            ["jsonBody"] = jsonBody,
            ["formBody"] = format == BodyFormat.Form ? JObject.FromObject(payload.ReadForm()) : null,
        };
        foreach (var name in RawBodyNames)
            request[name] = payload.Body;

        var mailHeaders = payload.Headers.Select(header => new { field = header.Key, value = header.Value });
        var mail = JObject.FromObject(new { headers = mailHeaders });
        return new MappingInput(payload.Body, [request, jsonBody?.DeepClone(), mail]);
    }

    // The strict parser goes first, because it says what is wrong with a body.
    private static JToken? ParseJsonBody(Payload payload)
    {
        var json = Payload.ParseJson(payload.Body);
        return JsonPaths.Parse(json.GetRawText());
    }
}
