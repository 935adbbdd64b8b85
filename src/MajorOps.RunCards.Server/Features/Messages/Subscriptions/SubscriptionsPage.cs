using MajorOps.RunCards.Server.Features.Messages.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>The phones that a user has subscribed, and the form that adds one.</summary>
internal sealed class SubscriptionsPage(PageContext context, IReadOnlyList<Subscription> subscriptions, bool canText)
    : ConsolePage(context, "Texts")
{
    public static IEnumerable<SelectOption> AudienceOptions =>
        Enum.GetValues<Audience>().Select(audience => new SelectOption(audience.ToString(), Describe(audience)));

    public IReadOnlyList<Subscription> Subscriptions => subscriptions;

    /// <summary>Whether the server has an SMS channel that carries postures.</summary>
    public bool CanText => canText;

    public override string Tab => "Posture";

    public static string Describe(Audience audience) =>
        $"{audience}: E{Subscription.ThresholdOf(audience)} up, or low confidence";

    public override RazorSlice Content() => new Features_Messages_Templates_Subscriptions { Model = this };
}
