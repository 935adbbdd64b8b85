using System.Globalization;
using System.Runtime.CompilerServices;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>Files of this repository, and the instant that tests take as now.</summary>
internal static class Project
{
    public static DateTimeOffset Now { get; } = At("2026-12-20T12:00:00Z");

    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Accounting => Case("repo/runcards/agencies/accounting.md");

    public static string Platform => Case("repo/runcards/agencies/platform-eng.md");

    public static string Case(string name) => Read($"tests/MajorOps.RunCards.Tests/Cases/{name}");

    public static string Read(string path) => File.ReadAllText(Path.Join(Root, path));

    public static DateTimeOffset At(string instant) =>
        DateTimeOffset.Parse(instant, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);

    /// <summary>Replaces text that must be there, so that a test cannot pass by changing nothing.</summary>
    public static string With(this string text, string old, string replacement)
    {
        var at = text.IndexOf(old, StringComparison.Ordinal);
        Assert.True(at >= 0, $"The sample does not contain: {old}");
        return text[..at] + replacement + text[(at + old.Length)..];
    }

    [ModuleInitializer]
    internal static void Initialise()
    {
        DiffEngine.DiffRunner.Disabled = true;
        VerifierSettings.DontScrubDateTimes();
        Verifier.DerivePathInfo(
            (source, _, type, method) =>
                new(Path.Join(Path.GetDirectoryName(source), "Snapshots"), type.Name, method.Name)
        );
    }

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Join(folder.FullName, "MajorOps.RunCards.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
