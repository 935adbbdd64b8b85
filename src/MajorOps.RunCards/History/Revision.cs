using LibGit2Sharp;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.History;

/// <summary>A card repository as it stood at an earlier commit.</summary>
internal static class Revision
{
    /// <summary>The files where the current branch left <paramref name="reference"/>: what a pull request is compared with.</summary>
    public static List<SourceFile> FilesAtBase(CardRepository cards, string reference)
    {
        try
        {
            using var repository = new Repository(
                Repository.Discover(cards.Root)
                    ?? throw new UsageException(
                        $"{cards.Root} is not in a git repository, so there is nothing to compare with."
                    )
            );
            var commit = Find(repository, reference);
            if (repository.Head.Tip is { } head)
                commit = repository.ObjectDatabase.FindMergeBase(commit, head) ?? commit;

            var prefix = Path.GetRelativePath(RealPath.Of(repository.Info.WorkingDirectory), RealPath.Of(cards.Root))
                .Replace('\\', '/');
            return
            [
                .. CardRepository.CardsFolders.SelectMany(folder =>
                    Walk(commit[prefix == "." ? folder : $"{prefix}/{folder}"], folder)
                ),
            ];
        }
        catch (LibGit2SharpException e)
        {
            throw new RefusalException($"The git repository cannot be read: {e.Message}");
        }
    }

    private static Commit Find(Repository repository, string reference)
    {
        try
        {
            if (reference.Length > 0 && repository.Lookup(reference)?.Peel<Commit>() is { } commit)
                return commit;
        }
        catch (LibGit2SharpException)
        {
            // A malformed name gets the same answer as an unknown one.
        }
        var advice = repository.Info.IsShallow
            ? " This is a shallow clone: fetch it first, or check out with 'fetch-depth: 0'."
            : Suggestion.DidYouMean(reference, repository.Branches.Select(branch => branch.FriendlyName));
        throw new UsageException($"git knows no branch, tag or commit named {Prose.Quote(reference)}.{advice}");
    }

    private static IEnumerable<SourceFile> Walk(TreeEntry? entry, string path) =>
        entry?.TargetType switch
        {
            TreeEntryTargetType.Tree => ((Tree)entry.Target).SelectMany(child => Walk(child, $"{path}/{child.Name}")),
            TreeEntryTargetType.Blob =>
            [
                SourceFile.FromBytes(path, SiteMap.IsMarkdown(path) ? Content((Blob)entry.Target) : []),
            ],
            _ => [],
        };

    private static byte[] Content(Blob blob)
    {
        using var stream = blob.GetContentStream();
        var bytes = new byte[blob.Size];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
