using System.Text.RegularExpressions;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.History;

/// <summary>The git checkout that a server reads its cards from.</summary>
internal sealed partial class GitCheckout(CardRepository repository)
{
    private static readonly string[] StateFiles = ["HEAD", "logs/HEAD", "index", "shallow"];

    private readonly GitCommand _git = new(repository.Root) { Timeout = TimeSpan.FromMinutes(1) };

    /// <summary>Files that git touches whenever a commit is made or checked out.</summary>
    public List<string> ListStateFiles()
    {
        List<string> arguments = ["rev-parse"];
        foreach (var file in StateFiles)
            arguments.AddRange("--git-path", file);

        try
        {
            var paths = ReadLines(arguments.ToArray());
            return paths.Select(path => Path.Combine(repository.Root, path)).ToList();
        }
        catch (GitException)
        {
            return [Path.Join(repository.Root, ".git", "index")];
        }
    }

    /// <summary>A commit and its ancestors, newest first.</summary>
    public string[] ListAncestors(string commit, int most) =>
        ReadLines("rev-list", $"--max-count={most}", commit, "--");

    /// <summary>Fast-forwards to the upstream branch, if there is one. Returns why that failed, or null.</summary>
    public string? Pull()
    {
        if (!HasUpstream())
            return null;

        try
        {
            _git.Run("pull", "--ff-only", "--no-rebase", "--quiet");
            return null;
        }
        catch (GitException error)
        {
            // git's message may quote the remote's URL, with its password.
            return UrlCredentialsPattern().Replace(error.Message, "//");
        }
    }

    private bool HasUpstream()
    {
        try
        {
            _git.Run("rev-parse", "--verify", "@{upstream}");
            return true;
        }
        catch (GitException)
        {
            return false;
        }
    }

    private string[] ReadLines(params string[] arguments) =>
        _git.Run(arguments).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"//[^/\s]+@")]
    private static partial Regex UrlCredentialsPattern();
}
