using System.Xml;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>An SVG opened by itself is a page of the site, so it is held to the same rule: no script.</summary>
internal static class SvgCheck
{
    private const string ScriptMessage =
        "This SVG could run a script, so it is left out. Remove the script, or save the image as PNG.";

    private const string MalformedMessage =
        "This SVG is not well-formed and cannot be checked, so it is left out. Export it again, or save it as PNG.";

    private static readonly XmlReaderSettings ReaderSettings = new()
    {
        DtdProcessing = DtdProcessing.Parse,
        XmlResolver = null,
        MaxCharactersFromEntities = 10_000,
    };

    /// <summary>Whether the image may be published. If not, a finding says why.</summary>
    public static bool IsSafe(SourceFile file, FileFindings findings)
    {
        using var stream = file.Open();
        using var reader = XmlReader.Create(stream, ReaderSettings);
        var lineInfo = (IXmlLineInfo)reader;
        try
        {
            while (reader.Read())
            {
                if (!CanRunScript(reader))
                    continue;

                var position = ToPosition(lineInfo.LineNumber, lineInfo.LinePosition);
                findings.Add(Rule.UnsafeContent, position, ScriptMessage);
                return false;
            }

            return true;
        }
        catch (XmlException error)
        {
            var position = ToPosition(error.LineNumber, error.LinePosition);
            findings.Add(Rule.UnsafeContent, position, MalformedMessage);
            return false;
        }
    }

    // The XML reader gives 0 when it does not know the place.
    private static Position ToPosition(int line, int column) => new(Math.Max(1, line), Math.Max(1, column));

    private static bool CanRunScript(XmlReader reader)
    {
        if (reader.NodeType == XmlNodeType.ProcessingInstruction)
            return reader.Name == "xml-stylesheet";

        if (reader.NodeType != XmlNodeType.Element)
            return false;

        var element = reader.LocalName.ToLowerInvariant();
        if (element is "script" or "iframe" or "object" or "embed" or "meta")
            return true;

        while (reader.MoveToNextAttribute())
        {
            var isEventHandler = reader.LocalName.StartsWith("on", StringComparison.OrdinalIgnoreCase);
            if (isEventHandler)
                return true;

            // An animation lists several values in one attribute.
            var values = reader.Value.Split(';');
            if (values.Any(IsScriptUrl))
                return true;
        }

        return false;
    }

    private static bool IsScriptUrl(string value)
    {
        var isEmbeddedImage = value.StartsWith("data:image/", StringComparison.Ordinal);
        return !isEmbeddedImage && Urls.RunsCode(value);
    }
}
