namespace MajorOps.RunCards.Benchmarks;

/// <summary>What every benchmark gets: the installed tool, a folder to work in, and the targets to report to.</summary>
internal sealed record BenchmarkContext(string ToolPath, DirectoryInfo WorkFolder, Targets Targets)
{
    /// <summary>Returns the root of a new repository of generated cards.</summary>
    public string CreateRepository(string name, int agencyCount)
    {
        var root = WorkFolder.CreateSubdirectory(name).FullName;
        GeneratedCards.Write(root, agencyCount);
        return root;
    }
}
