namespace MajorOps.RunCards;

/// <summary>The work cannot go on, for a reason that the user can fix. The message is shown as it is.</summary>
internal class UserFacingException(string message) : Exception(message);
