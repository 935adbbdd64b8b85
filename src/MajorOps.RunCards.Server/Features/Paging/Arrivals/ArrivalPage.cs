using MajorOps.RunCards.Server.Features.Paging.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>What a browser shows for a page's link.</summary>
internal sealed class ArrivalPage(PageContext context, Arrival arrival)
    : ConsolePage(context, $"{arrival.Key}: {arrival.TeamName} is paged")
{
    public Arrival Arrival => arrival;

    public bool HasArrived => arrival.ArrivedAt is not null;

    public bool HasAnswered => HasArrived || arrival.AcknowledgedAt is not null;

    public string Confirmation =>
        HasArrived ? "The MIM knows that you are here." : "The MIM knows that you are on your way.";

    public override RazorSlice Content() => new Features_Paging_Templates_Arrival { Model = this };
}
