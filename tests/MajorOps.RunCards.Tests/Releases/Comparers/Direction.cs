namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>Which way a value travels, which decides whether a looser or a stricter schema does harm.</summary>
internal enum Direction
{
    /// <summary>Users write it: a request, a parameter or a file.</summary>
    Request,

    /// <summary>Clients read it.</summary>
    Response,
}
