using System.Text.Json;
using System.Text.Json.Serialization;

namespace MajorOps.RunCards.History;

/// <summary>The last traced history, kept inside <c>.git</c>.</summary>
/// <remarks>It only saves time, so any trouble with it is a cache miss.</remarks>
/// <param name="path">The cache file.</param>
/// <param name="key">Everything that the result depends on.</param>
internal sealed partial class HistoryCache(string path, string key)
{
    private const int CurrentFormat = 2;

    /// <summary>Null on a miss.</summary>
    public Dictionary<string, FileHistory>? Load()
    {
        try
        {
            if (!File.Exists(path))
                return null;

            var bytes = File.ReadAllBytes(path);
            var content = JsonSerializer.Deserialize(bytes, CacheJsonContext.Default.CacheContent);
            if (content is null || content.Format != CurrentFormat || content.Key != key)
                return null;

            return content.Files;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    public void Save(Dictionary<string, FileHistory> files)
    {
        try
        {
            var content = new CacheContent(CurrentFormat, key, files);
            var bytes = JsonSerializer.SerializeToUtf8Bytes(content, CacheJsonContext.Default.CacheContent);
            AtomicFile.Write(path, bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A read-only checkout traces its history each time.
        }
    }

    /// <summary>What the cache file holds.</summary>
    internal sealed record CacheContent(int Format, string Key, Dictionary<string, FileHistory> Files);

    /// <summary>Reads the file strictly, so that a damaged one is a miss.</summary>
    [JsonSourceGenerationOptions(RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(CacheContent))]
    private sealed partial class CacheJsonContext : JsonSerializerContext;
}
