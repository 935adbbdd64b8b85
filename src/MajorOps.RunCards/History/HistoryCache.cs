using System.Text.Json;
using System.Text.Json.Serialization;

namespace MajorOps.RunCards.History;

/// <summary>The last traced history, kept inside <c>.git</c>. It only saves time, so any trouble with it is a miss.</summary>
/// <param name="path">The cache file.</param>
/// <param name="key">Everything that the result depends on.</param>
internal sealed partial class HistoryCache(string path, string key)
{
    private const int Format = 2;

    public Dictionary<string, FileHistory>? Load()
    {
        try
        {
            return
                File.Exists(path)
                && JsonSerializer.Deserialize(File.ReadAllBytes(path), Json.Default.Content)
                    is { Format: Format } content
                && content.Key == key
                ? content.Files
                : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    public void Save(Dictionary<string, FileHistory> files)
    {
        try
        {
            AtomicFile.Write(
                path,
                JsonSerializer.SerializeToUtf8Bytes(new Content(Format, key, files), Json.Default.Content)
            );
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A read-only checkout traces its history each time.
        }
    }

    internal sealed record Content(int Format, string Key, Dictionary<string, FileHistory> Files);

    [JsonSourceGenerationOptions(RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(Content))]
    private sealed partial class Json : JsonSerializerContext;
}
