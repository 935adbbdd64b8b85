using System.Diagnostics;
using MajorOps.RunCards.Integrations.Channels;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>
/// Sends what is in the outbox.
/// Each channel has a worker of its own, which holds no transaction while it waits for an answer.
/// </summary>
internal sealed class OutboxSender(
    TransactionRunner<Outbox> outboxRunner,
    TransactionRunner<AttemptRecorder> recorderRunner,
    RepositoryFiles files,
    TimeProvider clock,
    ChangeNotifier notifier,
    ILogger<OutboxSender> log
) : KeyedWorkers(clock, notifier, log)
{
    protected override Task<List<string>> ListKeysWithWork(CancellationToken cancellation) =>
        outboxRunner.Read(outbox => outbox.ListChannelsWithWork(), cancellation);

    protected override async Task Work(string key, CancellationToken stopping)
    {
        while (true)
        {
            var delivery = await outboxRunner.Write(outbox => outbox.ClaimNext(key), stopping);
            if (delivery is null)
                return;

            SendResult result;
            try
            {
                result = await Send(delivery, stopping);
            }
            catch (OperationCanceledException)
            {
                // The next server need not wait for the claim to lapse.
                await outboxRunner.Write(outbox => outbox.ReleaseClaim(key), CancellationToken.None);
                return;
            }

            await recorderRunner.Write(recorder => recorder.Record(delivery, result), CancellationToken.None);
        }
    }

    private async Task<SendResult> Send(Delivery delivery, CancellationToken stopping)
    {
        var channel = files.Integrations.FindChannel(delivery.Channel);
        var started = Stopwatch.GetTimestamp();
        if (channel is null)
        {
            var missing = new SendOutcome($"There is no channel '{delivery.Channel}', or its file cannot be read.");
            return new SendResult(missing, Stopwatch.GetElapsedTime(started), Pace: TimeSpan.Zero);
        }

        var message = StoredJson.Read<Message>(delivery.Message);
        var envelope = new Envelope(delivery.Id, message, delivery.Recipient, Clock.GetUtcNow());
        var outcome = await channel.Send(envelope, stopping);
        return new SendResult(outcome, Stopwatch.GetElapsedTime(started), channel.MinInterval);
    }
}
