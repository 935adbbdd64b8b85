namespace MajorOps.RunCards.Tests.Layout;

/// <summary>The formatters cannot break a long string, a comment or a line of Razor.</summary>
public class LineLengthTests
{
    private static readonly string[] Folders = ["src", "site"];
    private static readonly string[] Extensions = [".cs", ".cshtml", ".js", ".css"];

    [Theory]
    [InlineData(120, 2.5)]
    [InlineData(160, 0.2)]
    public void Few_source_lines_are_long(int columns, double maxPercent)
    {
        var lines = Folders
            .SelectMany(folder => Directory.GetFiles(Path.Join(Project.Root, folder), "*", SearchOption.AllDirectories))
            .Where(file => Extensions.Contains(Path.GetExtension(file)))
            .SelectMany(File.ReadLines)
            .ToList();

        var percent = 100.0 * lines.Count(line => line.Length > columns) / lines.Count;

        Assert.InRange(percent, 0, maxPercent);
    }
}
