using System.Collections.Concurrent;
using System.Text;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Site;

/// <summary>The service worker, with the list of files that it keeps.</summary>
/// <param name="stamp">The build time as pages show it. Hashes leave it out, so a new build downloads only pages that changed.</param>
internal sealed class OfflineCopy(string stamp)
{
    public const string Path = "sw.js";

    private readonly ConcurrentBag<(string Link, string Hash)> _files = [];
    private readonly byte[] _stamp = Encoding.UTF8.GetBytes(stamp);

    public void Add(string path, byte[] content) => _files.Add((
        Urls.EscapePath(path),
        content.AsSpan().LastIndexOf(_stamp) is >= 0 and var at ? Theme.Hash([.. content.AsSpan(0, at), .. content.AsSpan(at + _stamp.Length)]) : Theme.Hash(content)));

    public void Add(ThemeFile file) => _files.Add((file.Link, Theme.Hash(file.Bytes)));

    public byte[] ServiceWorker()
    {
        var files = _files.OrderBy(file => file.Link, StringComparer.Ordinal).ToList();
        var build = JsonText.Write(json =>
        {
            json.WriteStartObject();
            json.WriteString("version", Theme.Hash(Encoding.UTF8.GetBytes(stamp + string.Concat(files.Select(file => file.Link + file.Hash)))));
            json.WriteString("stamp", stamp);
            json.WriteStartObject("files");
            foreach (var (link, hash) in files)
                json.WriteString(link, hash);
            json.WriteEndObject();
            json.WriteEndObject();
        });
        return Encoding.UTF8.GetBytes($"const BUILD = {build};\n{Theme.Files.Text("worker/sw.js")}");
    }
}
