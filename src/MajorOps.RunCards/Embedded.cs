using System.Reflection;
using System.Text;

namespace MajorOps.RunCards;

/// <summary>A folder of the repository that is compiled into an assembly.</summary>
internal sealed class Embedded(Assembly assembly, string folder)
{
    public static Embedded Schemas { get; } = new(typeof(Embedded).Assembly, "schemas/");

    // A build on Windows writes resource names with backslashes.
    private readonly Dictionary<string, string> _resources = assembly
        .GetManifestResourceNames()
        .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
        .ToDictionary(name => name[folder.Length..].Replace('\\', '/'));

    public IEnumerable<string> Names => _resources.Keys.Order(StringComparer.Ordinal);

    public byte[] Bytes(string name)
    {
        using var stream = assembly.GetManifestResourceStream(_resources[name])!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public string Text(string name) => Encoding.UTF8.GetString(Bytes(name));
}
