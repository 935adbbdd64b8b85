using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Lookup;

/// <summary>Words that a pattern matches count for this much.</summary>
internal sealed record TicketRule(Regex Pattern, double Weight);

/// <summary>The parts of a ticket or an alert that do not say what is wrong.</summary>
/// <remarks>
/// The patterns see folded words and the marks <c>. , =</c>, each followed by a space, between two full stops.
/// The site's search is given them too, so they keep to syntax that JavaScript shares.
/// </remarks>
internal static partial class TicketRules
{
    private const double SenderWeight = 0.1;
    private const double TriedWeight = 0.3;
    private const double ConsequenceWeight = 0.5;
    private const double WhoWeight = 0.4;
    private const double WhereWeight = 0.8;
    private const double LabelNameWeight = 0.3;
    private const double LabelValueWeight = 0.6;

    private const string Denial =
        "no|not|never|nobody|nothing|none|neither|nor|cannot|cant|wont|(?:is|are|was|were|do|does|did|has|have)nt";
    private const string Fault =
        "down|broken?|fail[a-z]*|errors?|slow|stuck|dead|offline|out|stopped|crash[a-z]*|unavailable|missing";
    private const string Contrast = "but|though|although|however|yet|while|whereas|only|except";

    private const string AnyWord = "(?:[^ .,=]+ )";
    private const string CalmWord = $"(?:(?!(?:{Denial}|{Fault}|{Contrast}) ){AnyWord})";
    private const string WordStart = "(?<= )";
    private const string ClauseStart = "(?<=[.,] )";

    private const string Hello = "(?:hi|hello|hey|hiya|morning|afternoon|evening|good [a-z]+) ";
    private const string Addressees = $"{CalmWord}{{0,3}}(?:team|desk|helpdesk|support|all|folks|there) ";
    private const string Goodbye =
        "(?:(?:kind|best|many|warm) )?(?:regards|thanks|thank you|cheers|sincerely|best|wishes|ta|sent from) ";

    // Only in the present tense: what "was fine until noon" is what is broken.
    private const string IsFine =
        "(?:is|are|its|seems?|looks?|appears?|all|both) (?:(?:all|both|still|to|be|perfectly|just|working|running) )*"
        + "(?:fine|ok|okay|normal|normally|healthy|unaffected|good|alright|coping|as usual)";
    private const string DoesFine =
        "(?<!(?:was|were|been|not|nt) (?:[a-z]+ )?)(?!was )(?:work|[a-z]+s|[a-z]+ing) "
        + "(?:fine|ok|okay|normally|as normal|as usual)";
    private const string Works =
        "(?:(?:is|are) (?:still )?(?:working|up)|works)(?= (?:[.,]|and|but|though|so) )|still works?";
    private const string IsSpared = "(?:is not|are not|isnt|arent) affected|(?:has|have) no (?:problems?|issues?)";

    // In "the VPN works but is slow", the VPN is what is wrong.
    private const string NoComplaintFollows =
        $"(?!(?:, )?(?:{Contrast}) (?:it|its|is|are|they|very|really|keeps?|not|{Fault}) )";

    private const string People =
        "(?:people|us|others|everyone|everybody|nobody|anyone|staff|users|colleagues|colleague|team|someone)";

    public static IReadOnlyList<TicketRule> All { get; } =
    [
        new(Greeting(), Weight: 0),
        new(Apology(), Weight: 0),
        new(SignOff(), Weight: 0),
        new(MailHeader(), SenderWeight),
        new(JobTitle(), SenderWeight),
        new(SaidToBeFine(), Weight: 0),
        new(RuledOut(), Weight: 0),
        new(StillPossible(), TriedWeight),
        new(Tried(), TriedWeight),
        new(Consequence(), ConsequenceWeight),
        new(Introduction(), WhoWeight),
        new(WhoIsAffected(), WhoWeight),
        new(Messenger(), WhoWeight),
        new(Place(), WhereWeight),
        new(LabelName(), LabelNameWeight),
        new(LabelValue(), LabelValueWeight),
    ];

    // "Hi security team, …"
    [GeneratedRegex($"(?<=^[.] )(?:dear {CalmWord}{{1,4}}|{Hello}(?:{Addressees}|{AnyWord})?)(?=[.,] [^ ])")]
    private static partial Regex Greeting();

    // "Sorry to chase"
    [GeneratedRegex($"{WordStart}(?:sorry|apologies) (?:to|for) {CalmWord}{{1,3}}(?=[.,] |but )")]
    private static partial Regex Apology();

    // "… Regards, night shift". It runs to the end, and tells of no trouble.
    [GeneratedRegex($"(?<=[^ ] [.,] ){Goodbye}(?:{CalmWord}|[.,] )*$")]
    private static partial Regex SignOff();

    // "From: Sam (Customer Care)"
    [GeneratedRegex(
        $"(?<=[.] )(?:from|to|cc|sent|caller|requester|reported by) , (?:{CalmWord}|, )+?(?=[.] |subject , )"
    )]
    private static partial Regex MailHeader();

    // A signature with no "thanks" before it: "Team lead, Customer Care"
    [GeneratedRegex(
        $"(?<=[^ ] [.] ){CalmWord}{{0,3}}(?:lead|leader|manager|director|supervisor|officer|analyst|head of|assistant) "
            + $"(?:{CalmWord}|[.,] ){{0,12}}$"
    )]
    private static partial Regex JobTitle();

    // "The Wi-Fi is fine"
    [GeneratedRegex(
        $"{WordStart}(?<!(?:{Denial}) {CalmWord}{{0,8}}){CalmWord}{{0,8}}?"
            + $"(?:{IsFine}|{DoesFine}|{Works}|{IsSpared}) {NoComplaintFollows}"
    )]
    private static partial Regex SaidToBeFine();

    // "It is not the VPN"
    [GeneratedRegex(
        $"{WordStart}(?:(?:no (?:problems?|issues?|trouble)|nothing wrong) with|ruled out"
            + $"|(?:(?:its|this is|it is) not|(?:it|this) isnt) (?:the|an?|our|my)) {CalmWord}{{1,3}}"
    )]
    private static partial Regex RuledOut();

    // "We can all sign in"
    [GeneratedRegex($"{WordStart}(?:(?:i|we|they) can|can still) (?!(?:{Denial}|only|see) ){CalmWord}+")]
    private static partial Regex StillPossible();

    // "I have restarted my laptop"
    [GeneratedRegex(
        $"{WordStart}(?:tried(?! to )|(?:i|ive|we|weve|already|have) (?:already )?(?:restarted|rebooted|checked|cleared"
            + $"|reset|reinstalled|reproduced|swapped|tested|looked|moved|rang|called|phoned|emailed)) {CalmWord}+"
    )]
    private static partial Regex Tried();

    // "… so we cannot open email, expenses or the CRM"
    [GeneratedRegex(
        $"{WordStart}(?:so|which means|meaning|holding up|holds up|blocking|delaying|ruining|needs? to|needed for"
            + $"|need it for|in time for|ahead of|before) (?:{AnyWord}|, )+"
    )]
    private static partial Regex Consequence();

    // "This is Sam from finance", and "Security here"
    [GeneratedRegex(
        $"{WordStart}(?:(?:this is|its|im) {AnyWord}{{0,2}}(?:from|in|at)|(?:calling|writing) from"
            + $"|i work (?:in|at|for|on)|i run|i manage) {CalmWord}{{1,4}}(?=[.,] |and |here )"
            + $"|{ClauseStart}{CalmWord}{{1,3}}here (?=[.,] )"
    )]
    private static partial Regex Introduction();

    // "Nobody in accounts payable …"
    [GeneratedRegex($"{WordStart}{People} (?:in|at|from|on) (?:the |our )?{CalmWord}{{1,2}}")]
    private static partial Regex WhoIsAffected();

    // "Customer care asked me to …", and "… told the contact centre"
    [GeneratedRegex(
        $"{WordStart}(?:{CalmWord}{{1,4}}(?:asked (?:me|us)|(?:is|are) hearing|tells? (?:me|us)|told (?:me|us)) "
            + $"|(?:told|telling|rang|ringing|phoned|phoning) (?:the|our) {CalmWord}{{1,2}})"
    )]
    private static partial Regex Messenger();

    // "… at the warehouse"
    [GeneratedRegex($"{WordStart}(?:at|in|near|from|for) (?:the|our|my|a) {CalmWord}{{1,2}}")]
    private static partial Regex Place();

    // The two sides of "namespace=payments"
    [GeneratedRegex($"{WordStart}{AnyWord}(?== )")]
    private static partial Regex LabelName();

    [GeneratedRegex($"= {AnyWord}+")]
    private static partial Regex LabelValue();
}
