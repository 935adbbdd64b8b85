using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>Names that differ only in case, accents or spacing are one name. Their key is stored beside them.</summary>
internal static class NameKey
{
    public static string For(string name) => TextNormaliser.FoldCaseAndAccents(TextNormaliser.OneLine(name));

    public static bool AreSame(string name, string other) => For(name) == For(other);
}
