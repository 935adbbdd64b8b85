namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>How an attempt to send went. A final refusal is one that trying again will not change.</summary>
internal sealed record SendOutcome(
    string? Error,
    int? StatusCode = null,
    bool IsFinal = false,
    TimeSpan? RetryAfter = null
);
