namespace MajorOps.RunCards.Documents;

/// <summary>Escapes one key of a JSON pointer, in which "~" and "/" have a meaning.</summary>
internal static class PointerSegment
{
    public static string Escape(string key) => key.Replace("~", "~0").Replace("/", "~1");

    public static string Unescape(string segment) => segment.Replace("~1", "/").Replace("~0", "~");
}
