using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.XPath;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>
/// Parsing and XPath for <c>xml.js</c>, which keeps the nodes themselves. The two pass a node as a tree: the JSON list
/// [type, name, value, attributes, children]. The value of an element is its namespace.
/// </summary>
internal static class XmlTrees
{
    // The DOM's node types.
    private const int ElementType = 1;
    private const int AttributeType = 2;
    private const int TextType = 3;
    private const int CDataType = 4;
    private const int DocumentType = 9;

    private static readonly JsonSerializerOptions DeepJson = new(JsonFormat.Compact) { MaxDepth = 256 };

    /// <summary>The tree of the root element.</summary>
    public static string Parse(string text)
    {
        var document = new XmlDocument { PreserveWhitespace = true, XmlResolver = null };
        using var reader = SafeXml.Open(text);
        document.Load(reader);
        return ToTree(document.DocumentElement!).ToJsonString(DeepJson);
    }

    /// <summary>As JSON: a text, number or boolean, or the indexes of nodes in document order.</summary>
    public static string EvaluateXPath(string queryJson)
    {
        var query = JsonSerializer.Deserialize<Query>(queryJson, DeepJson)!;
        var document = new XmlDocument();
        var namespaces = new XmlNamespaceManager(document.NameTable);
        foreach (var (prefix, uri) in query.Namespaces)
            namespaces.AddNamespace(prefix, uri);

        var nodes = new List<XmlNode>();
        AddTree(query.Tree, document, parent: null, nodes);
        var indexes = nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);

        var context = nodes[query.Context].CreateNavigator()!;
        var result = context.Evaluate(query.Path, namespaces);
        if (result is XPathNodeIterator matches)
        {
            var matchIndexes = matches.Cast<IHasXmlNode>().Select(match => indexes[match.GetNode()]).ToList();
            return JsonSerializer.Serialize(matchIndexes);
        }

        return result is double.NaN ? "null" : JsonSerializer.Serialize(result);
    }

    private static JsonArray ToTree(XmlNode node) =>
        node switch
        {
            XmlElement element => ToElementTree(element),
            XmlAttribute => ToLeafTree(AttributeType, node.Name, node.Value),
            XmlCDataSection => ToLeafTree(CDataType, "#text", node.Value),
            _ => ToLeafTree(TextType, "#text", node.Value),
        };

    private static JsonArray ToElementTree(XmlElement element)
    {
        var attributes = element.Attributes.Cast<XmlNode>();
        var children = element.ChildNodes.Cast<XmlNode>().Where(IsElementOrText);
        return [ElementType, element.Name, element.NamespaceURI, ToTrees(attributes), ToTrees(children)];
    }

    private static JsonArray ToLeafTree(int type, string name, string? value) =>
        [type, name, value, new JsonArray(), new JsonArray()];

    private static JsonArray ToTrees(IEnumerable<XmlNode> nodes) => new([.. nodes.Select(ToTree)]);

    private static bool IsElementOrText(XmlNode node) => node is XmlElement or (XmlCharacterData and not XmlComment);

    /// <summary>Builds a tree's nodes, and lists them in <paramref name="nodes"/> in document order.</summary>
    private static void AddTree(JsonElement tree, XmlDocument document, XmlNode? parent, List<XmlNode> nodes)
    {
        var name = tree[1].GetString()!;
        var value = tree[2].GetString()!;
        var type = tree[0].GetInt32();
        var attributes = tree[3].EnumerateArray();
        var children = tree[4].EnumerateArray();

        XmlNode node = type switch
        {
            ElementType => document.CreateElement(name, value),
            AttributeType => CreateAttribute(document, parent!, name),
            DocumentType => document,
            _ => document.CreateTextNode(value),
        };
        nodes.Add(node);
        if (node is XmlAttribute attribute)
        {
            parent!.Attributes!.Append(attribute);
            attribute.Value = value;
        }
        else
        {
            parent?.AppendChild(node);
        }

        foreach (var subtree in attributes.Concat(children))
            AddTree(subtree, document, node, nodes);
    }

    private static XmlAttribute CreateAttribute(XmlDocument document, XmlNode element, string name)
    {
        if (name.Split(':') is [var prefix, _] && prefix != "xmlns")
            return document.CreateAttribute(name, element.GetNamespaceOfPrefix(prefix));

        return document.CreateAttribute(name);
    }

    private sealed record Query(string Path, Dictionary<string, string> Namespaces, JsonElement Tree, int Context);
}
