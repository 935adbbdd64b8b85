namespace MajorOps.RunCards.Documents;

/// <summary>How closely a document must follow its schema's keys and types.</summary>
internal enum Strictness
{
    /// <summary>Written by a person: keys and types are forgiven.</summary>
    Lenient,

    /// <summary>Sent by a program, where a wrong key or type is a bug to report.</summary>
    Exact,
}
