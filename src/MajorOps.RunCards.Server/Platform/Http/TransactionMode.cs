namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>How an endpoint uses the request's <see cref="Session"/>. Without this metadata it has none.</summary>
internal sealed class TransactionMode
{
    /// <summary>A GET reads, and any other method writes.</summary>
    public static TransactionMode ByMethod { get; } = new();

    /// <summary>For a POST that changes nothing through its session, and so need not wait for writers.</summary>
    public static TransactionMode ReadOnly { get; } = new() { IsReadOnly = true };

    /// <summary>For a stream, which sends as it goes and opens its own sessions.</summary>
    public static TransactionMode None { get; } = new() { IsReadOnly = true };

    public bool IsReadOnly { get; private init; }

    public static TransactionMode For(HttpContext http) =>
        http.GetEndpoint()?.Metadata.GetMetadata<TransactionMode>() ?? None;
}
