using System.Collections.Concurrent;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site;
using Microsoft.Net.Http.Headers;

namespace MajorOps.RunCards.Server.Hosting;

internal sealed record HostedFile(byte[] Content)
{
    public EntityTagHeaderValue ETag => field ??= new($"\"{Theme.Hash(Content)}\"");
}

/// <summary>The site, in memory. A build becomes visible only when it is whole.</summary>
internal sealed class HostedSite
{
    private volatile ConcurrentDictionary<string, HostedFile> _files = [];

    public HostedFile? Find(string path) => _files.GetValueOrDefault(path);

    public void Publish(Catalog catalog)
    {
        var files = new ConcurrentDictionary<string, HostedFile>();
        HtmlSite.Write(catalog, (path, content) => files[path] = new HostedFile(content));
        _files = files;
    }
}
