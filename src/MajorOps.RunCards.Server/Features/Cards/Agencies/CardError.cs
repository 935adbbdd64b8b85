using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Why a card's file was not taken.</summary>
internal sealed record CardError(string File, int Line, int Column, string Code, string Message)
{
    public static CardError From(Finding finding) =>
        new(finding.File, finding.Position.Line, finding.Position.Column, finding.Rule.Code, finding.Message);
}
