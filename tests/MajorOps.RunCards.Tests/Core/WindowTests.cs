using System.Text.Json.Nodes;
using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Tests.Core;

public class WindowTests
{
    [Fact]
    public void The_worked_cases_hold()
    {
        var card = InMemory.Accounting(Project.Accounting).Card().Card;
        Assert.All(JsonNode.Parse(Project.Case("windows.json"))!["openWindowsAt"]!.AsObject(), pair =>
            Assert.Equal(
                pair.Value!.AsArray().Select(name => (string)name!),
                card.OpenWindows(Project.At(pair.Key)).Select(window => window.Name)
            )
        );
    }

    public static TheoryData<string, string, string, string> Occurrences =>
        new()
        {
            { "UTC", "repeats: weekly, days: [Sat, Sun]", "2027-01-02T00:00Z", "2027-01-04T00:00Z" },
            { "UTC", "repeats: weekly, days: Fri, from: 10pm, to: 6am", "2027-01-01T22:00Z", "2027-01-02T06:00Z" },
            { "UTC", "repeats: weekly, days: Fri, from: 9am, to: 9am", "2027-01-01T09:00Z", "2027-01-02T09:00Z" },
            { "UTC", "repeats: weekly, days: Fri, from: 6pm", "2027-01-01T18:00Z", "2027-01-02T00:00Z" },
            { "UTC", "repeats: monthly, days: 31", "2027-02-28T00:00Z", "2027-03-01T00:00Z" },
            { "UTC", "repeats: monthly, days: last, from: 11pm, to: 1am", "2028-02-29T23:00Z", "2028-03-01T01:00Z" },
            { "UTC", "repeats: monthly, days: first-weekday", "2027-05-03T00:00Z", "2027-05-04T00:00Z" },
            { "UTC", "repeats: monthly, days: last-weekday", "2027-10-29T00:00Z", "2027-10-30T00:00Z" },
            { "Asia/Tokyo", "repeats: yearly, from: Dec 20, to: Jan 15", "2026-12-19T15:00Z", "2027-01-15T15:00Z" },
            { "UTC", "repeats: yearly, from: Feb 1, to: Feb 29", "2027-02-01T00:00Z", "2027-03-01T00:00Z" },
            {
                "UTC",
                "repeats: never, from: 2027-03-01 18:00, to: 2027-03-03",
                "2027-03-01T18:00Z",
                "2027-03-04T00:00Z"
            },
            {
                "UTC",
                "repeats: never, from: 1 March 2027, to: 2027-03-03 6am",
                "2027-03-01T00:00Z",
                "2027-03-03T06:00Z"
            },
            // A skipped time is the first instant after the gap.
            {
                "America/Chicago",
                "repeats: weekly, days: Sun, from: '02:30', to: '04:00'",
                "2027-03-14T08:00Z",
                "2027-03-14T09:00Z"
            },
            {
                "America/Chicago",
                "repeats: weekly, days: Sun, from: '01:00', to: '02:30'",
                "2027-03-14T07:00Z",
                "2027-03-14T08:00Z"
            },
            { "America/Santiago", "repeats: weekly, days: Sun", "2027-09-05T04:00Z", "2027-09-06T03:00Z" },
            {
                "Australia/Lord_Howe",
                "repeats: weekly, days: Sun, from: '02:10', to: '03:00'",
                "2027-10-02T15:30Z",
                "2027-10-02T16:00Z"
            },
            // A repeated time takes the wider window.
            {
                "America/Chicago",
                "repeats: weekly, days: Sun, from: '01:15', to: '01:45'",
                "2027-11-07T06:15Z",
                "2027-11-07T07:45Z"
            },
            {
                "Europe/Dublin",
                "repeats: weekly, days: Sun, from: '01:15', to: '01:45'",
                "2027-10-31T00:15Z",
                "2027-10-31T01:45Z"
            },
        };

    [Theory]
    [MemberData(nameof(Occurrences))]
    public void The_start_is_inside_and_the_end_is_not(string zone, string rule, string start, string end)
    {
        var card = CardWith(zone, rule);
        var (window, opens, closes) = (card.Windows[0], Project.At(start), Project.At(end));
        Assert.Equal(
            [false, true, true, false],
            new[] { opens.AddSeconds(-1), opens, closes.AddSeconds(-1), closes }.Select(instant =>
                window.IsOpen(instant, card.Zone())
            )
        );
        Assert.Equal(closes, window.OpenUntil(opens, card.Zone()));
    }

    internal static AgencyCard CardWith(string zone, string rule) =>
        InMemory
            .Read(
                (
                    Workspace.PlatformPath,
                    Project.Platform.With(
                        "mutualAidAgencies: [accounting]",
                        $"timeZone: {zone}\nwindows: [{{name: W, kind: freeze, {rule}}}]"
                    )
                )
            )
            .Card("platform-eng")
            .Card;
}
