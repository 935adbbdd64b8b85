using System.Text.RegularExpressions;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.History;

/// <summary>The git checkout that a server reads its cards from.</summary>
internal sealed partial class Checkout(CardRepository repository)
{
    private readonly GitCommand _git = new(repository.Root) { Timeout = TimeSpan.FromMinutes(1) };

    /// <summary>Files that git touches whenever a commit is made or checked out.</summary>
    public List<string> Witnesses()
    {
        try
        {
            return
            [
                .. Lines(
                        "rev-parse",
                        "--git-path",
                        "HEAD",
                        "--git-path",
                        "logs/HEAD",
                        "--git-path",
                        "index",
                        "--git-path",
                        "shallow"
                    )
                    .Select(path => Path.Combine(repository.Root, path)),
            ];
        }
        catch (GitException)
        {
            return [Path.Join(repository.Root, ".git", "index")];
        }
    }

    /// <summary>A commit and its ancestors, newest first.</summary>
    public string[] Ancestry(string commit, int most) => Lines("rev-list", $"--max-count={most}", commit, "--");

    /// <summary>Fast-forwards to the upstream branch, if there is one. Returns why that failed, or null.</summary>
    public string? Pull()
    {
        try
        {
            _git.Text("rev-parse", "--verify", "@{upstream}");
        }
        catch (GitException)
        {
            return null;
        }

        try
        {
            _git.Text("pull", "--ff-only", "--no-rebase", "--quiet");
            return null;
        }
        catch (GitException e)
        {
            return Credentials().Replace(e.Message, "//");
        }
    }

    private string[] Lines(params string[] arguments) =>
        _git.Text(arguments).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"//[^/\s]+@")]
    private static partial Regex Credentials();
}
