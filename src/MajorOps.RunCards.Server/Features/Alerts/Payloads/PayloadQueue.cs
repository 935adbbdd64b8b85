namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>A source's place, and the payloads that come next after it.</summary>
internal sealed record WaitingPayloads(long Place, List<StoredPayload> Payloads);

/// <summary>Finds the payloads that are stored but not yet read.</summary>
internal sealed class PayloadQueue(PayloadStore payloads, RepositoryFiles files)
{
    public const int MaxPayloadsAtOnce = 1024;

    private const int MaxBytesAtOnce = 2 * 1024 * 1024;

    public async Task<List<string>> ListSourcesWithWork()
    {
        var names = new List<string>();
        foreach (var source in files.Integrations.Sources.Where(source => source.Problem is null))
        {
            if (await payloads.HasWaiting(source.Name))
                names.Add(source.Name);
        }
        return names;
    }

    /// <summary>The next payloads in order, as many as make a fair share of memory.</summary>
    public async Task<WaitingPayloads> ListNext(string source)
    {
        var place = await payloads.GetPlace(source);
        var sizes = await payloads.ListSizes(source, place, MaxPayloadsAtOnce);
        var next = await payloads.ListBetween(source, place, FindLastThatFits(sizes));
        return new WaitingPayloads(place, next);
    }

    // The first is taken however large it is.
    private static long FindLastThatFits(List<PayloadSize> sizes)
    {
        var lastNumber = 0L;
        var totalBytes = 0;
        foreach (var (index, size) in sizes.Index())
        {
            totalBytes += size.Bytes;
            if (index > 0 && totalBytes > MaxBytesAtOnce)
                break;
            lastNumber = size.Number;
        }
        return lastNumber;
    }
}
