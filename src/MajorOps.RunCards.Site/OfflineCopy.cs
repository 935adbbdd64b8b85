using System.Collections.Concurrent;
using System.Text;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Site;

/// <summary>The service worker, with the list of files that it keeps.</summary>
/// <param name="stamp">The build time as pages show it. Hashes leave it out, so a new build downloads only pages that changed.</param>
internal sealed class OfflineCopy(string stamp)
{
    public const string Path = "sw.js";

    private readonly ConcurrentDictionary<string, string> _hashes = [];
    private readonly byte[] _stamp = Encoding.UTF8.GetBytes(stamp);

    public void Add(string path, byte[] content) =>
        _hashes[Urls.EscapePath(path)] = content.AsSpan().LastIndexOf(_stamp) is >= 0 and var at
            ? Theme.Hash(content.AsSpan(0, at)) + Theme.Hash(content.AsSpan(at + _stamp.Length))[..4]
            : Theme.Hash(content);

    public void Add(ThemeFile file) => _hashes[file.Link] = Theme.Hash(file.Bytes);

    public byte[] ServiceWorker()
    {
        var links = _hashes.Keys.Order(StringComparer.Ordinal).ToList();
        var build = JsonText.Write(json =>
        {
            json.WriteStartObject();
            json.WriteString(
                "version",
                Theme.Hash(Encoding.UTF8.GetBytes(stamp + string.Concat(links.Select(link => link + _hashes[link]))))
            );
            json.WriteString("stamp", stamp);
            json.WriteStartObject("files");
            foreach (var link in links)
                json.WriteString(link, _hashes[link]);
            json.WriteEndObject();
            json.WriteEndObject();
        });
        return Encoding.UTF8.GetBytes($"const BUILD = {build};\n{Theme.Files.Text("worker/sw.js")}");
    }
}
