namespace MajorOps.RunCards.Exposure;

/// <summary>The key that sorts exposure lines from mild to harsh.</summary>
/// <remarks>
/// What leaders act on first counts first. A line that is harsher in every field always sorts later.
/// </remarks>
internal readonly record struct Harshness(ExposureLine Line) : IComparable<Harshness>
{
    public int CompareTo(Harshness other)
    {
        if (Line.Escalation != other.Line.Escalation)
            return Line.Escalation.CompareTo(other.Line.Escalation);

        if (Line.Confidence != other.Line.Confidence)
            return Line.Confidence.CompareTo(other.Line.Confidence);

        if (Line.RecoveryPath != other.Line.RecoveryPath)
            return Line.RecoveryPath.CompareTo(other.Line.RecoveryPath);

        if (Line.Teams != other.Line.Teams)
            return Line.Teams.CompareTo(other.Line.Teams);

        return Line.Vendors.CompareTo(other.Line.Vendors);
    }
}
