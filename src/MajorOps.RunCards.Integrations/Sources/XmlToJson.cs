using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>Turns XML into JSON. Attributes and children become fields, and a repeated name becomes a list.</summary>
internal static class XmlToJson
{
    public static JsonElement Convert(string xml)
    {
        using var reader = SafeXml.Open(xml);
        var root = XElement.Load(reader);
        return JsonSerializer.SerializeToElement(ConvertElement(root));
    }

    private static JsonNode ConvertElement(XElement element)
    {
        var isText = !element.HasElements && (element.Value != "" || !element.HasAttributes);
        if (isText)
            return element.Value;

        var json = new JsonObject();
        foreach (var sameName in ReadFields(element).GroupBy(field => field.Name, field => field.Value))
        {
            JsonNode[] values = [.. sameName];
            json[sameName.Key] = values.Length == 1 ? values[0] : new JsonArray(values);
        }
        return json;
    }

    private static IEnumerable<Field> ReadFields(XElement element)
    {
        foreach (var attribute in element.Attributes())
            yield return new Field(attribute.Name.LocalName, attribute.Value);
        foreach (var child in element.Elements())
            yield return new Field(child.Name.LocalName, ConvertElement(child));
    }

    private readonly record struct Field(string Name, JsonNode Value);
}
