namespace MajorOps.RunCards.Findings;

/// <summary>Collects the findings of one file.</summary>
internal sealed class FileFindings(string file)
{
    private readonly List<Finding> _findings = [];

    public string File => file;

    public IReadOnlyList<Finding> All => _findings;

    /// <summary>Whether the file is too broken to be used.</summary>
    public bool IsFatal => _findings.Exists(finding => finding.Rule.IsFatal);

    public bool HasErrors => _findings.Exists(finding => finding.Severity == Severity.Error);

    public void Add(Rule rule, Position position, string message, string pointer = "") =>
        _findings.Add(new Finding(file, position, rule, message) { Pointer = pointer });
}
