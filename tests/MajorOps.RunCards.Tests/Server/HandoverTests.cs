using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class HandoverTests
{
    [SkippableTheory, BothDatabases]
    public async Task The_new_MIM_is_mailed_a_briefing_once_and_says_that_they_have_command(string engine)
    {
        using var smtp = await MailServer.Start();
        await using var server = await Start(engine);
        var channel = $"type: email\nurl: {smtp.Url}\nfrom: cards@corp.example\nevents: []";
        await server.Configure("runcards/channels/mail.yaml", channel);
        var relief = await server.As("mim");
        await server.Mim.Create("incidents", new { title = "No pay", agency = "accounting" });
        await server.Mim.Create("incidents/INC-1/pages", new { agency = "accounting" });
        await server.Owner.Create("incidents/INC-1/micro-updates", new { content = "The bank has no file." });

        var body = new { userId = relief.Email, note = "Vendor calls at noon." };
        (await server.Mim.Post("incidents/INC-1/handover", body)).Is(200);
        (await server.Mim.Post("incidents/INC-1/handover", body)).Is(200);
        await server.AllSent(stepInMilliseconds: 100);
        await server.Until(() => !smtp.Mail.IsEmpty);

        Assert.Equal(relief.Email, Assert.Single((await server.Mim.Get("deliveries")).Items).At("recipient"));
        var mail = smtp.Mail.First().ToJsonString();
        Assert.All(["Vendor calls at noon.", "Finance Systems (no answer yet)", "The bank has no file."], text =>
            Assert.Contains(text, mail)
        );
        Assert.Equal(relief.Email, (await server.Mim.Get("incidents/INC-1"))["command.mim"]);
        Assert.Contains("has handed you command", (await relief.Get("/console/incidents/INC-1")).Text);

        (await server.Mim.Post("incidents/INC-1/handover/accept")).Is(409);
        (await relief.Post("incidents/INC-1/handover/accept")).Is(200);
        Assert.DoesNotContain("to take command", (await server.Mim.Get("/console/incidents/INC-1")).Text);
    }

    [Fact]
    public async Task Command_goes_only_to_a_MIM_and_without_mail_the_page_says_to_call()
    {
        await using var server = await Start();
        var incident = await server.Declare();
        var toResponder = await server.Mim.Post($"{incident}/handover", new { userId = server.Owner.Email });
        Assert.Equal(["/userId"], toResponder.Pointers());

        (await server.Mim.Post($"{incident}/handover", new { userId = (await server.As("mim")).Email })).Is(200);
        Assert.Contains("No mail has gone to them", (await server.Mim.Get($"/console/{incident}")).Text);
    }
}
