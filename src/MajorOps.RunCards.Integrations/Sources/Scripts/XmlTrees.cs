using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.XPath;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>Parsing and XPath for <c>xml.js</c>, which keeps the nodes themselves. A tree is [type, name, value, attributes, children].</summary>
internal static class XmlTrees
{
    private static readonly JsonSerializerOptions Deep = new(JsonFormat.Compact) { MaxDepth = 256 };

    public static string Parse(string text)
    {
        var document = new XmlDocument { PreserveWhitespace = true, XmlResolver = null };
        using var reader = Payload.SafeXml(text);
        document.Load(reader);
        return TreeOf(document.DocumentElement!).ToJsonString(Deep);
    }

    /// <summary>A text, number or boolean, or the places of nodes in document order.</summary>
    public static string Select(string json)
    {
        var (query, document, nodes) = (
            JsonSerializer.Deserialize<Query>(json, Deep)!,
            new XmlDocument(),
            new List<XmlNode>()
        );
        var namespaces = new XmlNamespaceManager(document.NameTable);
        foreach (var (prefix, uri) in query.Namespaces)
            namespaces.AddNamespace(prefix, uri);
        Build(query.Tree, document, null, nodes);
        var places = nodes.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var found = nodes[query.Context].CreateNavigator()!.Evaluate(query.Path, namespaces);
        return JsonSerializer.Serialize(
            found is XPathNodeIterator some ? some.Cast<IHasXmlNode>().Select(it => places[it.GetNode()]).ToList()
            : found is double.NaN ? null
            : found
        );
    }

    private static JsonArray TreeOf(XmlNode node) =>
        node is XmlElement element
            ?
            [
                1,
                node.Name,
                node.NamespaceURI,
                Trees(element.Attributes.Cast<XmlNode>()),
                Trees(
                    node.ChildNodes.Cast<XmlNode>()
                        .Where(child => child is XmlElement or (XmlCharacterData and not XmlComment))
                ),
            ]
            :
            [
                node is XmlAttribute ? 2
                : node is XmlCDataSection ? 4
                : 3,
                node is XmlAttribute ? node.Name : "#text",
                node.Value,
                new JsonArray(),
                new JsonArray(),
            ];

    private static JsonArray Trees(IEnumerable<XmlNode> nodes) => new([.. nodes.Select(TreeOf)]);

    private static void Build(JsonElement tree, XmlDocument document, XmlNode? parent, List<XmlNode> nodes)
    {
        var (name, value) = (tree[1].GetString()!, tree[2].GetString()!);
        XmlNode node = tree[0].GetInt32() switch
        {
            1 => document.CreateElement(name, value),
            2 => name.Split(':') is [not "xmlns" and var prefix, _]
                ? document.CreateAttribute(name, parent!.GetNamespaceOfPrefix(prefix))
                : document.CreateAttribute(name),
            9 => document,
            _ => document.CreateTextNode(value),
        };
        nodes.Add(node);
        if (node is XmlAttribute attribute)
            parent!.Attributes!.Append(attribute).Value = value;
        else
            parent?.AppendChild(node);
        foreach (var part in tree[3].EnumerateArray().Concat(tree[4].EnumerateArray()))
            Build(part, document, node, nodes);
    }

    private sealed record Query(string Path, Dictionary<string, string> Namespaces, JsonElement Tree, int Context);
}
