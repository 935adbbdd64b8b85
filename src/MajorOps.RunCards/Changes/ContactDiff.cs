using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Changes;

/// <summary>What changed in a card's contacts and their call order.</summary>
internal sealed class ContactDiff(ChangeCollector changes)
{
    public void Compare(IReadOnlyList<Contact> before, IReadOnlyList<Contact> after)
    {
        var pairs = ListPairing.Pair(before, after, AreIdentical, HaveSameRole, DifferOnlyInRole);
        var keptInOldOrder = new List<Contact>();

        foreach (var pair in pairs)
        {
            if (pair.After is null)
            {
                changes.Add(ChangeKind.ContactRemoved, $"Contact removed: {pair.Before}", risky: true);
            }
            else if (pair.Before is null)
            {
                ReportAdded(pair.After, isFirstCall: ReferenceEquals(pair.After, after[0]));
            }
            else
            {
                CompareContact(pair.Before, pair.After);
                keptInOldOrder.Add(pair.After);
            }
        }

        CompareCallOrder(keptInOldOrder, after);
    }

    private void ReportAdded(Contact contact, bool isFirstCall)
    {
        var label = isFirstCall ? "Contact added as the first call" : "Contact added";
        changes.Add(ChangeKind.ContactAdded, $"{label}: {contact}", risky: isFirstCall);
    }

    private void CompareContact(Contact before, Contact after)
    {
        CompareField("role", before.Role, after.Role);
        CompareField("name", before.Name, after.Name);
        CompareField("team", before.Team, after.Team);

        // Changing a way to reach someone is risky; adding one is not.
        if (NormalisePhone(before.Phone) != NormalisePhone(after.Phone))
            CompareField("phone", before.Phone, after.Phone, risky: before.Phone is not null);

        CompareField("email", before.Email, after.Email, risky: before.Email is not null);
        CompareField("on-call", before.OnCall, after.OnCall, risky: before.OnCall is not null);

        void CompareField(string field, string? oldValue, string? newValue, bool risky = false)
        {
            var label = $"Contact changed: {after.Role}, {field}";
            changes.AddIfChanged(ChangeKind.ContactChanged, label, oldValue, newValue, risky);
        }
    }

    private void CompareCallOrder(List<Contact> keptInOldOrder, IReadOnlyList<Contact> after)
    {
        // By reference, because an added contact can be equal to one that was kept.
        var kept = new HashSet<Contact>(keptInOldOrder, ReferenceEqualityComparer.Instance);
        var keptInNewOrder = after.Where(kept.Contains);
        if (keptInOldOrder.SequenceEqual(keptInNewOrder))
            return;

        var callOrder = string.Join(", then ", after.Select(contact => contact.Role));
        changes.Add(ChangeKind.CallOrderChanged, $"Call order changed: now {callOrder}", risky: true);
    }

    // The same number, punctuated differently, is no change.
    private static string? NormalisePhone(string? phone) => PhoneNumber.ToDialLink(phone) ?? phone;

    private static bool AreIdentical(Contact before, Contact after) => before == after;

    private static bool HaveSameRole(Contact before, Contact after) => ListPairing.IsSameText(before.Role, after.Role);

    private static bool DifferOnlyInRole(Contact before, Contact after)
    {
        var withNewRole = before with { Role = after.Role };
        return withNewRole == after;
    }
}
