using MajorOps.RunCards.Integrations.Sources.Scripts;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>What a source may call on while it reads.</summary>
/// <param name="Hosts">Where scripts and mappings run.</param>
/// <param name="FindPrevious">The alert with a key, as it stood before this payload.</param>
/// <param name="PreviewRule">A mapping or script to try in place of the file's. It gets no secret and no endpoint.</param>
internal sealed record SourceContext(
    ScriptHosts Hosts,
    Func<string, Task<Alert?>>? FindPrevious = null,
    string? PreviewRule = null
);
