using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Integrations;
using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Platform.Hosting;

/// <summary>
/// The card repository as last read, for what the database does not hold: settings, guides, images, channels and
/// sources. Each sync replaces them.
/// </summary>
internal sealed class RepositoryFiles
{
    /// <summary>Without its agencies, which are in the database.</summary>
    public Catalog Catalog { get; set; } = new(Settings.Default, [], [], [], default);

    public IntegrationFiles Integrations { get; set; } = IntegrationFiles.None;

    /// <summary>From <c>runcards.yml</c>.</summary>
    public Settings Settings => Catalog.Settings;

    public Lifecycle Lifecycle => Settings.Lifecycle;
}
