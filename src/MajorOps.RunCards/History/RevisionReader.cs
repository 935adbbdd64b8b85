using LibGit2Sharp;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.History;

/// <summary>Reads a card repository as it stood at an earlier commit.</summary>
internal static class RevisionReader
{
    /// <summary>
    /// The files where the current branch left <paramref name="reference"/>: what a pull request is compared with.
    /// </summary>
    public static List<SourceFile> ReadFilesAtMergeBase(CardRepository cards, string reference)
    {
        try
        {
            using var repository = OpenRepository(cards.Root);
            var commit = FindCommit(repository, reference);
            if (repository.Head.Tip is { } head)
                commit = repository.ObjectDatabase.FindMergeBase(commit, head) ?? commit;

            var prefix = GetPathPrefix(repository, cards.Root);
            var files = new List<SourceFile>();
            foreach (var folder in CardRepository.CardsFolders)
                CollectFiles(commit[prefix + folder], folder, files);

            return files;
        }
        catch (LibGit2SharpException error)
        {
            throw new UserFacingException($"The git repository cannot be read: {error.Message}");
        }
    }

    private static Repository OpenRepository(string folder)
    {
        var gitFolder = Repository.Discover(folder);
        if (gitFolder is null)
            throw new UsageException($"{folder} is not in a git repository, so there is nothing to compare with.");

        return new Repository(gitFolder);
    }

    /// <summary>What comes before a card's own path in git's paths: nothing, or folders and a final slash.</summary>
    private static string GetPathPrefix(Repository repository, string cardsRoot)
    {
        var topLevel = RealPath.Resolve(repository.Info.WorkingDirectory);
        var relativePath = Path.GetRelativePath(topLevel, RealPath.Resolve(cardsRoot)).Replace('\\', '/');
        return relativePath == "." ? "" : relativePath + "/";
    }

    private static Commit FindCommit(Repository repository, string reference)
    {
        var commit = TryFindCommit(repository, reference);
        if (commit is not null)
            return commit;

        var advice = repository.Info.IsShallow
            ? " This is a shallow clone: fetch it first, or check out with 'fetch-depth: 0'."
            : Suggestion.DidYouMean(reference, repository.Branches.Select(branch => branch.FriendlyName));
        throw new UsageException($"git knows no branch, tag or commit named {Prose.Quote(reference)}.{advice}");
    }

    private static Commit? TryFindCommit(Repository repository, string reference)
    {
        if (reference.Length == 0)
            return null;

        try
        {
            return repository.Lookup(reference)?.Peel<Commit>();
        }
        catch (LibGit2SharpException)
        {
            // A malformed name gets the same answer as an unknown one.
            return null;
        }
    }

    private static void CollectFiles(TreeEntry? entry, string path, List<SourceFile> files)
    {
        switch (entry?.TargetType)
        {
            case TreeEntryTargetType.Tree:
                foreach (var child in (Tree)entry.Target)
                    CollectFiles(child, $"{path}/{child.Name}", files);
                break;

            case TreeEntryTargetType.Blob:
                // Only cards are compared. Any other file is needed by name alone, as the target of links.
                var content = SiteMap.IsMarkdown(path) ? ReadBytes((Blob)entry.Target) : [];
                files.Add(SourceFile.FromBytes(path, content));
                break;
        }
    }

    private static byte[] ReadBytes(Blob blob)
    {
        using var stream = blob.GetContentStream();
        var bytes = new byte[blob.Size];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
