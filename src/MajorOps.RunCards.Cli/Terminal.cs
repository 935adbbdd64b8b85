using System.Text;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli;

internal enum Style
{
    Bold = 1,
    Faint = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Blue = 34,
}

/// <summary>Everything a verb knows of the world outside: streams, folder, variables and clock.</summary>
internal sealed record Terminal(
    TextWriter Out,
    TextWriter Error,
    string Folder,
    Func<string, string?> Variable,
    TimeProvider Clock,
    bool IsInteractive
)
{
    public static Terminal OfThisProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = utf8;
        return new(
            new StreamWriter(Console.OpenStandardOutput(), utf8),
            new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true },
            Environment.CurrentDirectory,
            Environment.GetEnvironmentVariable,
            TimeProvider.System,
            !Console.IsOutputRedirected
        );
    }

    public string FullPath(string path) => Path.GetFullPath(path, Folder);

    /// <summary>A path as short as it can be typed from here.</summary>
    public string ShortPath(string fullPath) =>
        Path.GetRelativePath(Folder, fullPath) is var way && !way.StartsWith("..", StringComparison.Ordinal)
            ? way
            : fullPath;

    /// <summary>Progress and problems, which are not the result.</summary>
    public void Note(string text)
    {
        Out.Flush();
        Error.WriteLine(Words.Printable(text));
    }

    public string Paint(Style style, string text) =>
        IsInteractive && string.IsNullOrEmpty(Variable("NO_COLOR")) && Variable("TERM") != "dumb"
            ? $"\e[{(int)style}m{text}\e[0m"
            : text;
}
