using System.IO.Compression;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases;

/// <summary>A folder that scripts/pin-release made. Its files are never edited.</summary>
internal sealed class PinnedRelease(string version)
{
    private static readonly string Parent = Path.Join(Project.Root, "tests/MajorOps.RunCards.Tests/Releases");

    public static IEnumerable<string> Versions =>
        new DirectoryInfo(Parent)
            .GetDirectories()
            .Select(folder => folder.Name)
            .Where(name => char.IsAsciiDigit(name[0]))
            .Order(StringComparer.Ordinal);

    public string PathOf(string name) => Path.Join(Parent, version, name);

    /// <summary>A file's content, unpacked if it is gzipped.</summary>
    public byte[] ReadBytes(string name)
    {
        if (!name.EndsWith(".gz", StringComparison.Ordinal))
            return File.ReadAllBytes(PathOf(name));

        using var packed = new GZipStream(File.OpenRead(PathOf(name)), CompressionMode.Decompress);
        using var unpacked = new MemoryStream();
        packed.CopyTo(unpacked);
        return unpacked.ToArray();
    }

    public JsonObject ReadJson(string name) => JsonNode.Parse(ReadBytes(name))!.AsObject();

    /// <summary>What the release's server answered from one of its databases, and when.</summary>
    public Recording ReadRecording(string engine) => Recording.Parse(ReadBytes($"{engine}-answers.json.gz"));

    /// <summary>The card repository that the release served, with its history and the server's settings.</summary>
    public Workspace CloneCards()
    {
        var cards = new Workspace();
        cards.Git("clone", "--quiet", PathOf("cards.bundle"), ".");
        return cards;
    }
}
