using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Site;

/// <summary>The service worker, with the list of files that it keeps.</summary>
/// <param name="stamp">The build time, as pages show it.</param>
internal sealed class ServiceWorkerBuilder(string stamp)
{
    public const string Path = "sw.js";

    // What follows the stamp is only the end of the footer, so a short hash is enough.
    private const int FooterHashLength = 4;

    private readonly ConcurrentDictionary<string, string> _hashesByLink = [];
    private readonly byte[] _stampBytes = Encoding.UTF8.GetBytes(stamp);

    public void Add(string path, byte[] content) => _hashesByLink[Urls.EscapePath(path)] = HashWithoutStamp(content);

    public void Add(ThemeFile file) => _hashesByLink[file.Link] = Theme.Hash(file.Bytes);

    public byte[] CreateServiceWorker()
    {
        var manifest = JsonText.CreateObject(WriteManifest);
        var script = Theme.Files.Text("worker/sw.js");
        return Encoding.UTF8.GetBytes($"const BUILD = {manifest};\n{script}");
    }

    // The stamp is left out, so that after a new build a browser downloads only pages that changed.
    private string HashWithoutStamp(ReadOnlySpan<byte> content)
    {
        var stampStart = content.LastIndexOf(_stampBytes);
        if (stampStart < 0)
            return Theme.Hash(content);

        var stampEnd = stampStart + _stampBytes.Length;
        var hashBefore = Theme.Hash(content[..stampStart]);
        var hashAfter = Theme.Hash(content[stampEnd..]);
        return hashBefore + hashAfter[..FooterHashLength];
    }

    private void WriteManifest(Utf8JsonWriter json)
    {
        var links = _hashesByLink.Keys.Order(StringComparer.Ordinal).ToList();
        var listing = string.Concat(links.Select(link => link + _hashesByLink[link]));
        var version = Theme.Hash(Encoding.UTF8.GetBytes(stamp + listing));

        json.WriteString("version", version);
        json.WriteString("stamp", stamp);
        json.WriteStartObject("files");
        foreach (var link in links)
            json.WriteString(link, _hashesByLink[link]);
        json.WriteEndObject();
    }
}
