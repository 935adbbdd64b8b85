using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Server.Platform.Access;

/// <summary>Public means stakeholders and executives too. Whatever does not say so is internal.</summary>
[JsonConverter(typeof(CamelCaseEnum<Visibility>))]
internal enum Visibility
{
    Internal,
    Public,
}

/// <summary>The rule that leaders, who are stakeholders and executives, see only what is public.</summary>
internal static class LeadersSeeOnlyPublic
{
    public static bool MaySee(this Caller caller, Visibility visibility) =>
        visibility == Visibility.Public || caller.May(Policies.ReadCards);

    /// <summary>For a query: the one visibility that the caller is limited to, or null when they see all.</summary>
    public static Visibility? VisibilityFilter(this Caller caller) =>
        caller.MaySee(Visibility.Internal) ? null : Visibility.Public;
}
