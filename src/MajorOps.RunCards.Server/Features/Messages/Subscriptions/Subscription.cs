using System.Text.Json.Serialization;
using MajorOps.RunCards.Exposure;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>A phone that is texted each posture at or above its threshold.</summary>
internal sealed record Subscription
{
    public required string Id { get; init; }

    public required string UserId { get; init; }

    public required Audience Audience { get; init; }

    public required string Phone { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>The lowest escalation that an audience is texted about.</summary>
    public static int ThresholdOf(Audience audience) => audience == Audience.Leadership ? 1 : 2;

    public bool Wants(ExposureLine line) =>
        line.Confidence == Confidence.Low || line.Escalation >= ThresholdOf(Audience);
}

/// <summary>Only an admin can give <paramref name="UserId"/>, to subscribe someone else.</summary>
[Edits(typeof(Subscription))]
internal sealed record NewSubscription(
    Audience Audience,
    [Reads("mobile")] string Phone,
    [Reads("address", 254)] string? UserId = null
);

/// <summary>Who a subscriber is, which sets their threshold.</summary>
[JsonConverter(typeof(CamelCaseEnum<Audience>))]
internal enum Audience
{
    Leadership,
    Executive,
}
