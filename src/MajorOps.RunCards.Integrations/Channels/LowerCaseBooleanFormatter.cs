using HandlebarsDotNet;
using HandlebarsDotNet.IO;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>Makes a template write <c>true</c>. .NET writes <c>True</c>, which is not JSON.</summary>
internal sealed class LowerCaseBooleanFormatter : IFormatterProvider, IFormatter
{
    public bool TryCreateFormatter(Type type, out IFormatter formatter)
    {
        formatter = this;
        return type == typeof(bool);
    }

    public void Format<T>(T value, in EncodedTextWriter writer) => writer.Write(value is true ? "true" : "false");
}
