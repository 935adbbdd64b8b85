using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Markdown;

namespace MajorOps.RunCards.Catalogs;

/// <summary>One file, read by itself.</summary>
/// <remarks>It keeps what the checks between files need, even when the card is broken.</remarks>
internal sealed record ParsedFile(SiteEntry Entry, FileFindings Findings)
{
    public string Path => Entry.File.Path;

    /// <summary>Null unless the file is a card that can be used.</summary>
    public AgencyCard? Card { get; init; }

    public Body? Body { get; init; }

    public string? Title { get; init; }

    /// <summary>Null when the card's list cannot be read.</summary>
    public IReadOnlyList<Mention>? MutualAid { get; init; }

    /// <summary>The aliases and system names that lookup finds the card by.</summary>
    public IReadOnlyList<Mention> LookupNames { get; init; } = [];

    /// <summary>Where a finding about the card's age points.</summary>
    public Position LastReviewedPosition { get; init; } = Position.Start;

    public bool IsPublishableAsset { get; init; }
}

/// <summary>A name written in a card, and where.</summary>
internal sealed record Mention(string Text, Position Position);
