namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>The current transaction as a service sees it: its time and its ids, but no SQL.</summary>
internal interface ITransaction
{
    /// <summary>One instant for the whole change, to the millisecond that is stored.</summary>
    DateTimeOffset Now { get; }

    /// <summary>While set, the events that are recorded send no message.</summary>
    bool IsQuiet { get; set; }

    /// <summary>How many statements it has run.</summary>
    int Statements { get; }

    /// <summary>Ids made in one millisecond still sort in the order of their making.</summary>
    string NewId();
}
