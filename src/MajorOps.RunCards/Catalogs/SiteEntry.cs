using MajorOps.RunCards.Documents;

namespace MajorOps.RunCards.Catalogs;

/// <summary>A source file and its place on the site.</summary>
/// <param name="Kind">What the file becomes.</param>
/// <param name="File">The file.</param>
/// <param name="Name">A card's slug, or a guide's file name.</param>
/// <param name="Address">Its path in the site.</param>
internal sealed record SiteEntry(EntryKind Kind, SourceFile File, string Name, string Address);

/// <summary>What a source file becomes on the site.</summary>
internal enum EntryKind
{
    Card,
    Guide,
    Asset,
}
