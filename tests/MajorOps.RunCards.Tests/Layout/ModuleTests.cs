using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Platform.Hosting;
using MajorOps.RunCards.Server.Platform.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace MajorOps.RunCards.Tests.Layout;

public class ModuleTests
{
    private const string Platform = "Platform";
    private const string ServerFolder = "src/MajorOps.RunCards.Server";

    private static readonly Lazy<Architecture> Compiled = new(() =>
        new ArchLoader().LoadAssembly(typeof(RunCardsServer).Assembly).Build()
    );

    /// <summary>Platform and then each feature, as the server's contents page lists them.</summary>
    private static readonly List<string> Order =
    [
        .. Regex
            .Matches(Project.Read($"{ServerFolder}/RunCardsServer.cs"), @"(?m)^ +services\.Add(\w+)\(\);")
            .Select(line => line.Groups[1].Value),
    ];

    [Fact]
    public void The_contents_page_lists_Platform_and_then_every_feature()
    {
        var folders = Directory.GetDirectories(Path.Join(Project.Root, ServerFolder, "Features"));

        Assert.Equal(Platform, Order[0]);
        Assert.Equal(folders.Select(Path.GetFileName).Order(), Order.Skip(1).Order());
    }

    [Fact]
    public void A_module_uses_only_those_before_it_so_there_is_no_cycle()
    {
        var uses = ListUses();

        Assert.Contains(uses, use => use is { From: "Reviews", To: "Cards" });
        Assert.Empty(uses.Where(use => Order.IndexOf(use.To) > Order.IndexOf(use.From)).ToList());
    }

    [Fact]
    public void Platform_uses_no_feature()
    {
        var uses = ListUses();

        Assert.Contains(uses, use => use.To == Platform);
        Assert.Empty(uses.Where(use => use.From == Platform).ToList());
    }

    [Fact]
    public void Each_file_is_in_its_modules_namespace()
    {
        var strays = SourceFiles()
            .Where(file => file.Path.EndsWith(".cs", StringComparison.Ordinal))
            .Where(file => ModuleOf(Regex.Match(file.Text, "(?m)^namespace (.+);").Groups[1].Value) != file.Module);

        Assert.Empty(strays.Select(file => file.Path).ToList());
    }

    [Fact]
    public void Of_a_features_classes_only_stores_can_run_SQL()
    {
        var takers = SourceFiles()
            .Where(file => file.Module != Platform && Regex.IsMatch(file.Text, @"\b(Session|Database) \w+[,)]"))
            .Select(file => Path.GetFileNameWithoutExtension(file.Path))
            .ToList();

        Assert.Contains("UserStore", takers);
        Assert.All(takers, name => Assert.Matches("(Store|Queries)$", name));
    }

    [Fact]
    public void A_store_knows_no_caller_and_no_error_answer()
    {
        var stores = SourceFiles().Where(file => file.Path.EndsWith("Store.cs", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(stores);
        Assert.All(stores, store => Assert.DoesNotMatch(@"\b(Caller|ProblemException|HttpContext)\b", store.Text));
    }

    [Fact]
    public void Services_are_looked_up_only_where_they_are_registered_and_where_a_transaction_begins()
    {
        var locators = SourceFiles()
            .Where(file => Regex.IsMatch(file.Text, @"RequestServices|IServiceProvider|Get(Required)?Service\b"))
            .Select(file => Path.GetFileNameWithoutExtension(file.Path))
            .Where(name => !name.EndsWith("Module", StringComparison.Ordinal));

        Assert.Equal(["HostedServiceExtensions", "TransactionRunner"], locators.Order());
    }

    [Fact]
    public async Task Every_service_can_be_made_and_no_singleton_keeps_a_transaction()
    {
        using var repo = Workspace.WithCases();
        await using var database = await Database.Open(repo["../runcards.db"], repo.Clock);
        var builder = WebApplication.CreateSlimBuilder();
        builder.Services.AddSingleton(CardRepository.Open(repo.Root));
        builder.Services.AddSingleton(new EnvironmentVariables(_ => null));
        RunCardsServer.AddModules(builder.Services, database);
        builder.Host.UseDefaultServiceProvider(provider =>
        {
            provider.ValidateOnBuild = true;
            provider.ValidateScopes = true;
        });

        Assert.Null(Record.Exception(() => ((IDisposable)builder.Build()).Dispose()));
    }

    // The compiled code shows every use but that of a constant, and the source shows the using line that one needs.
    private static List<Use> ListUses()
    {
        var compiled =
            from type in Compiled.Value.Types
            from dependency in type.Dependencies
            select new Use(ModuleOf(type.FullName), ModuleOf(dependency.Target.FullName), type.Name);
        var written =
            from file in SourceFiles()
            from mention in Regex.Matches(file.Text, @"\bServer\.Features\.(\w+)")
            select new Use(file.Module, mention.Groups[1].Value, file.Path);

        return
        [
            .. compiled.Concat(written).Where(use => use.From != "" && use.To != "" && use.From != use.To).Distinct(),
        ];
    }

    /// <summary>Empty for a name that is in no module.</summary>
    private static string ModuleOf(string fullName) =>
        Regex
            .Match(fullName, @"^MajorOps\.RunCards\.Server\.(?:Features\.(?<it>\w+)|(?<it>Platform))")
            .Groups["it"]
            .Value;

    private static IEnumerable<ModuleFile> SourceFiles() =>
        from module in Order
        let folder = Path.Join(Project.Root, ServerFolder, module == Platform ? Platform : $"Features/{module}")
        from path in Directory.GetFiles(folder, "*.cs*", SearchOption.AllDirectories)
        select new ModuleFile(module, Path.GetRelativePath(Project.Root, path), File.ReadAllText(path));

    private sealed record Use(string From, string To, string Where);

    private sealed record ModuleFile(string Module, string Path, string Text);
}
