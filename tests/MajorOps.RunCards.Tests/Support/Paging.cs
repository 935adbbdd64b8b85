using MajorOps.RunCards.Tests.Integrations;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>Sets up and reads the paging of a test server.</summary>
internal static class Paging
{
    public const string FinancePhone = "+13125550142";
    public const string PlatformPhone = "+442079460123";

    extension(TestServer server)
    {
        /// <summary>Returns the stand-in for the text service.</summary>
        public async Task<Receiver> AddTexts()
        {
            var receiver = await Receiver.Start();
            receiver.AnswerWith(Services.Judge);
            await server.Configure("runcards/channels/texts.yaml", Services.Sms(receiver));
            return receiver;
        }

        public Task TurnOnDispatch(string level = "Box2") =>
            server.Configure("runcards.yml", $"dispatch: {{pageFrom: {level}}}");

        /// <summary>Waits until no incident is due for dispatch, and every message has gone.</summary>
        public async Task AllDispatched()
        {
            const string IsDone = "SELECT NOT EXISTS (SELECT 1 FROM auto_dispatches WHERE due_at <= @Now)";
            await server.Until(() => server.Database.Read(db => db.One<bool>(IsDone, new { db.Now })), 10);
            await server.AllSent(stepInMilliseconds: 100);
        }

        public async Task<List<string?>> ListPagedTeams(string incident = "incidents/INC-1") =>
            [.. (await server.Mim.Get($"{incident}/pages")).Items.Select(page => page.At("teamName"))];
    }

    public static List<string?> ListNumbersTexted(this Receiver texts) =>
        [.. texts.Taken.Select(text => text.Form("To"))];
}
