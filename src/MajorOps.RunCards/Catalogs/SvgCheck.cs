using System.Xml;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>An SVG opened by itself is a page of the site, so it is held to the same rule: no script.</summary>
internal static class SvgCheck
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Parse,
        XmlResolver = null,
        MaxCharactersFromEntities = 10_000,
    };

    public static bool Passes(SourceFile file, FileFindings findings)
    {
        using var stream = file.Open();
        using var reader = XmlReader.Create(stream, Settings);
        var line = (IXmlLineInfo)reader;
        try
        {
            while (reader.Read())
            {
                if (!IsActive(reader))
                    continue;
                findings.Add(
                    Rule.UnsafeContent,
                    new(Math.Max(1, line.LineNumber), Math.Max(1, line.LinePosition)),
                    "This SVG could run a script, so it is left out. Remove the script, or save the image as PNG."
                );
                return false;
            }
            return true;
        }
        catch (XmlException e)
        {
            findings.Add(
                Rule.UnsafeContent,
                new(Math.Max(1, e.LineNumber), Math.Max(1, e.LinePosition)),
                "This SVG is not well-formed and cannot be checked, so it is left out. Export it again, or save it as PNG."
            );
            return false;
        }
    }

    private static bool IsActive(XmlReader reader)
    {
        if (reader.NodeType == XmlNodeType.ProcessingInstruction)
            return reader.Name == "xml-stylesheet";
        if (reader.NodeType != XmlNodeType.Element)
            return false;
        if (reader.LocalName.ToLowerInvariant() is "script" or "iframe" or "object" or "embed" or "meta")
            return true;
        while (reader.MoveToNextAttribute())
        {
            if (
                reader.LocalName.StartsWith("on", StringComparison.OrdinalIgnoreCase)
                || reader
                    .Value.Split(';')
                    .Any(value => Urls.RunsCode(value) && !value.StartsWith("data:image/", StringComparison.Ordinal))
            )
                return true;
        }
        return false;
    }
}
