using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Messages;
using MajorOps.RunCards.Server.Posture;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

internal sealed class DeliveriesPage(
    HttpContext http,
    IReadOnlyList<ChannelState> channels,
    IReadOnlyList<Findings.Finding> errors,
    Listing<Delivery> deliveries,
    string? status
) : ConsolePage(http, "Messages")
{
    public IReadOnlyList<ChannelState> Channels => channels;

    public IReadOnlyList<Findings.Finding> Errors => errors;

    public Listing<Delivery> Deliveries => deliveries;

    public string? Status => status;

    public override string Tab => "Messages";

    public override RazorSlice Content() => new WebConsole_Templates_Deliveries { Model = this };
}

internal sealed class SubscriptionsPage(HttpContext http, IReadOnlyList<Subscription> subscriptions, bool canText)
    : ConsolePage(http, "Texts")
{
    public IReadOnlyList<Subscription> Subscriptions => subscriptions;

    public bool CanText => canText;

    public override string Tab => "Posture";

    public override RazorSlice Content() => new WebConsole_Templates_Subscriptions { Model = this };
}

internal sealed class ArrivalPage(HttpContext http, Arrival arrival)
    : ConsolePage(http, $"{arrival.Key}: {arrival.TeamName} is paged")
{
    public Arrival Arrival => arrival;

    public override RazorSlice Content() => new WebConsole_Templates_Arrival { Model = this };
}

internal sealed class PublicStatusPage(HttpContext http, PublicStatus status) : ConsolePage(http, "Status")
{
    public PublicStatus Status => status;

    public override RazorSlice Content() => new WebConsole_Templates_Status { Model = this };
}

/// <summary>The delivery log, and a user's own subscriptions.</summary>
internal static class MessageConsole
{
    public static void MapMessageConsole(this RouteGroupBuilder routes)
    {
        var log = routes.MapGroup("/console/messages").RequireAuthorization(Policies.Command);
        log.MapGet("/", Log);
        log.MapPost("/", Retry);

        var texts = routes.MapGroup("/console/subscriptions").RequireAuthorization(Policies.SignedIn);
        texts.MapGet("/", async (HttpContext http, Session db, Caller caller, AgencySync sync) =>
            (await Mine(http, db, caller, sync)).Answer()
        );
        texts.MapPost("/", Change);
    }

    private static async Task<IResult> Log(
        HttpContext http,
        Session db,
        AgencySync sync,
        string? status,
        string? cursor
    )
    {
        var errors = sync.Integrations.ErrorsIn("channels");
        return new DeliveriesPage(
            http,
            await DeliveryEndpoints.Channels(db, sync),
            [.. errors],
            await DeliveryEndpoints.List(db, Paging.Of(50, cursor), status, null, null),
            status
        ).Answer();
    }

    private static async Task<IResult> Retry(HttpContext http, Session db)
    {
        await db.Retry((await http.ReadForm()).Text("item") ?? "");
        return ConsolePage.GoTo(http, "/console/messages?done=retried");
    }

    private static async Task<SubscriptionsPage> Mine(HttpContext http, Session db, Caller caller, AgencySync sync) =>
        new(
            http,
            (await db.ListSubscriptions(caller.Email, Paging.Of(Paging.Most))).Items,
            sync.Integrations.Channels.OfType<SmsChannel>().Any(sms => sms.Carries(Events.PosturePublished))
        );

    private static async Task<IResult> Change(HttpContext http, Session db, Caller caller, AgencySync sync)
    {
        var form = await http.ReadForm();
        try
        {
            await (
                form.Text("do") == "stop"
                    ? db.Unsubscribe(form.Text("item") ?? "", caller)
                    : db.Subscribe(form.As<NewSubscription>().Read(), caller)
            );
            return ConsolePage.GoTo(http, "/console/subscriptions?done=saved");
        }
        catch (ProblemException refused)
        {
            return (await Mine(http, db, caller, sync)).Refusing(refused.Problem, form);
        }
    }
}
