using System.Reflection;
using System.Text;

namespace MajorOps.RunCards;

/// <summary>A folder of the repository that is compiled into an assembly.</summary>
internal sealed class EmbeddedFolder(Assembly assembly, string folder)
{
    // A build on Windows writes resource names with backslashes.
    private readonly Dictionary<string, string> _resourcesByFileName = assembly
        .GetManifestResourceNames()
        .Where(resource => resource.StartsWith(folder, StringComparison.Ordinal))
        .ToDictionary(resource => resource[folder.Length..].Replace('\\', '/'));

    public static EmbeddedFolder Schemas { get; } = new(typeof(EmbeddedFolder).Assembly, "schemas/");

    /// <summary>The files' paths within the folder, with forward slashes.</summary>
    public IEnumerable<string> Names => _resourcesByFileName.Keys.Order(StringComparer.Ordinal);

    public byte[] Bytes(string name)
    {
        var resource = _resourcesByFileName[name];
        using var stream = assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public string Text(string name) => Encoding.UTF8.GetString(Bytes(name));
}
