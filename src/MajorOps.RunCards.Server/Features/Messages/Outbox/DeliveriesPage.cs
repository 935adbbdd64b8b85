using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Features.Messages.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>The channels, and the messages that were sent through them.</summary>
internal sealed class DeliveriesPage(PageContext context) : ConsolePage(context, "Messages")
{
    public const int MaxAttemptsShown = 20;

    public static IReadOnlyList<SelectOption> StatusFilters { get; } =
    [new("", "All"), new("pending", "Waiting"), new("failed", "Failed")];

    /// <summary>What is wrong in the channels' files.</summary>
    public required IReadOnlyList<Finding> FileErrors { get; init; }

    public required IReadOnlyList<ChannelState> Channels { get; init; }

    public required Listing<Delivery> Deliveries { get; init; }

    /// <summary>The status that the list is filtered by, as it was asked for. Empty for all.</summary>
    public required string Status { get; init; }

    public override string Tab => "Messages";

    public static string DescribeEvents(ChannelState channel) =>
        channel.Events switch
        {
            null => "Every event",
            [] => "Only the pages of teams that name it",
            var events => string.Join(", ", events),
        };

    public static string DescribeBacklog(ChannelState channel)
    {
        var waiting = channel.Pending > 0 ? $"{channel.Pending} waiting" : null;
        var failed = channel.Failed > 0 ? $"{channel.Failed} failed" : null;
        return Prose.JoinWithDots(waiting, failed);
    }

    public static string SummarizeAttempts(Delivery delivery)
    {
        var count = Prose.Count(delivery.Attempts.Count, "attempt");
        return delivery.Error is null ? count : $"{count}. {delivery.Error}";
    }

    public static string StatusLabel(Delivery delivery) =>
        delivery.Status == DeliveryStatus.Pending ? "Waiting" : delivery.Status.ToString();

    public static string StatusBand(Delivery delivery) =>
        delivery.Status switch
        {
            DeliveryStatus.Delivered => "Green",
            DeliveryStatus.Failed => "Red",
            _ => "Amber",
        };

    public string Describe(Delivery delivery)
    {
        var nextTry = delivery is { Error: not null, NextAttemptAt: { } next } ? $"next try {When(next)}" : null;
        return Prose.JoinWithDots(When(delivery.CreatedAt), delivery.Channel, delivery.Recipient, nextTry);
    }

    public string Describe(Attempt attempt) =>
        Prose.JoinWithDots(When(attempt.At), attempt.Error ?? "Delivered", $"{attempt.DurationMs} ms");

    public override RazorSlice Content() => new Features_Messages_Templates_Deliveries { Model = this };
}
