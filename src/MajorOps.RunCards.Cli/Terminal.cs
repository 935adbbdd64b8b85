using System.Text;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli;

/// <summary>How text looks on a terminal. The values are ANSI codes.</summary>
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
    private bool UsesColour =>
        IsInteractive && string.IsNullOrEmpty(Variable("NO_COLOR")) && Variable("TERM") != "dumb";

    public static Terminal FromConsole()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = utf8;

        return new Terminal(
            Out: new StreamWriter(Console.OpenStandardOutput(), utf8),
            Error: new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true },
            Folder: Environment.CurrentDirectory,
            Variable: Environment.GetEnvironmentVariable,
            Clock: TimeProvider.System,
            IsInteractive: !Console.IsOutputRedirected
        );
    }

    public string FullPath(string path) => Path.GetFullPath(path, Folder);

    /// <summary>A relative path for what is inside the current folder, and the full path for the rest.</summary>
    public string ShortPath(string fullPath)
    {
        var relativePath = Path.GetRelativePath(Folder, fullPath);
        var isOutside = relativePath.StartsWith("..", StringComparison.Ordinal);
        return isOutside ? fullPath : relativePath;
    }

    /// <summary>Writes progress or a problem to standard error, because it is not the result.</summary>
    public void Note(string text)
    {
        Out.Flush();
        Error.WriteLine(TextNormaliser.RemoveInvisible(text));
    }

    public string Paint(Style style, string text) => UsesColour ? $"\e[{(int)style}m{text}\e[0m" : text;
}
