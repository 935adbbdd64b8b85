using System.Xml;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>Reads XML that cannot be trusted.</summary>
internal static class SafeXml
{
    private const int MaxDepth = 32;

    /// <summary>A reader of XML that is known to declare no entity, and to be well-formed and not too deep.</summary>
    public static XmlReader Open(string text)
    {
        RefuseEntities(text);
        CheckStructure(text);
        return CreateReader(text);
    }

    public static void RefuseEntities(string markup)
    {
        if (markup.Contains("<!ENTITY", StringComparison.OrdinalIgnoreCase))
        {
            throw new PayloadException(
                "The XML declares an entity in its DTD. "
                    + "Entities are refused, because they can read files and eat memory."
            );
        }
    }

    private static void CheckStructure(string text)
    {
        try
        {
            using var reader = CreateReader(text);
            while (reader.Read())
            {
                if (reader.Depth > MaxDepth)
                    throw new PayloadException($"The XML is nested too deeply: the limit is {MaxDepth} levels.");
            }
        }
        catch (XmlException e)
        {
            throw new PayloadException($"The XML is malformed. {e.Message}");
        }
    }

    private static XmlReader CreateReader(string text)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        return XmlReader.Create(new StringReader(text.Trim()), settings);
    }
}
