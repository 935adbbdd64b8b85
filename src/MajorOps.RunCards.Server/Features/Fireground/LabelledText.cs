namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>One fact about an incident. One without text is left out.</summary>
internal sealed record LabelledText(string Label, string? Text)
{
    public bool HasText => !string.IsNullOrEmpty(Text);
}
