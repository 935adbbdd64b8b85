namespace MajorOps.RunCards;

/// <summary>The request was wrong, or there is nothing to work on.</summary>
internal sealed class UsageException(string message) : UserFacingException(message);
