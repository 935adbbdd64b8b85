namespace MajorOps.RunCards.Documents;

/// <summary>A piece of a file, and the number of lines before it.</summary>
internal readonly record struct SourceText(string Text, int LinesBefore);
