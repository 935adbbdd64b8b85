namespace MajorOps.RunCards.Server.Platform.Access;

/// <summary>Lets a stream, which outlasts its sign-in, ask again who is listening.</summary>
internal interface ICallerRefresher
{
    /// <summary>The caller as they are now, or null if they could no longer sign in the same way.</summary>
    Task<Caller?> Refresh(Caller caller);
}
