using System.Globalization;
using System.Xml;
using System.Xml.XPath;
using HtmlAgilityPack;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>Evaluates a mapping's XPath on text that may be XML or HTML.</summary>
internal static class MarkupXPath
{
    private const int MaxHtmlDepth = 200;
    private const string DeclaredPrefixes = "//namespace::*[name() != '' and name() != 'xml']";

    /// <summary>The first result, as text.</summary>
    public static string? Evaluate(string path, string markup)
    {
        SafeXml.RefuseEntities(markup);
        var found = TryEvaluateAsXml(path, markup);
        return string.IsNullOrEmpty(found) ? EvaluateAsHtml(path, markup) : found;
    }

    private static string? TryEvaluateAsXml(string path, string markup)
    {
        try
        {
            using var reader = SafeXml.Open(markup);
            var navigator = new XPathDocument(reader).CreateNavigator();
            var namespaces = new XmlNamespaceManager(new NameTable());
            foreach (XPathNavigator declaration in navigator.Select(DeclaredPrefixes))
                namespaces.AddNamespace(declaration.Name, declaration.Value);
            return ToText(navigator.Evaluate(path, namespaces));
        }
        catch (Exception e) when (e is PayloadException or XPathException)
        {
            // It may well be HTML.
            return null;
        }
    }

    private static string? EvaluateAsHtml(string path, string markup)
    {
        var document = new HtmlDocument { OptionMaxNestedChildNodes = MaxHtmlDepth };
        document.LoadHtml(markup);
        var noNamespaces = new XmlNamespaceManager(new NameTable());
        var result = document.CreateNavigator()!.Evaluate(path, noNamespaces);
        return HtmlEntity.DeEntitize(ToText(result));
    }

    private static string? ToText(object result)
    {
        if (result is XPathNodeIterator nodes)
            return nodes.MoveNext() ? nodes.Current!.Value.Trim() : null;
        if (result is bool isTrue)
            return isTrue ? "true" : "false";

        return Convert.ToString(result, CultureInfo.InvariantCulture);
    }
}
