using System.Text;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Cli;
using MajorOps.RunCards.Text;
using Microsoft.Extensions.Time.Testing;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>A temporary folder, with real git and the tool to use in it.</summary>
internal sealed class Workspace : IDisposable
{
    public const string AccountingPath = "runcards/agencies/accounting.md";
    public const string PlatformPath = "runcards/agencies/platform-eng.md";

    private readonly DirectoryInfo _outer = Directory.CreateTempSubdirectory("runcards-test-");

    public Workspace() => Root = _outer.CreateSubdirectory("cards").FullName;

    public string Root { get; }

    public FakeTimeProvider Clock { get; } = new(Project.Now);

    public Dictionary<string, string> Variables { get; } = [];

    public bool IsInteractive { get; set; }

    public static Workspace WithCases() =>
        new Workspace().Write(AccountingPath, Project.Accounting).Write(PlatformPath, Project.Platform);

    public string this[string path] => Path.GetFullPath(path, Root);

    public Workspace Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public Workspace Write(string path, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        File.WriteAllBytes(this[path], bytes);
        return this;
    }

    public string Read(string path) => File.ReadAllText(this[path]);

    public Workspace Edit(string path, string old, string replacement) =>
        Write(path, Read(path).With(old, replacement));

    public string Git(params string[] arguments) => GitAt(Prose.Iso(Clock.GetUtcNow()), arguments);

    public string GitAt(string date, params string[] arguments) =>
        Programs
            .Run(
                Root,
                ["git", "-c", "user.name=MIM team", "-c", "user.email=mim@corp.example", .. arguments],
                ("GIT_AUTHOR_DATE", Prose.Iso(Project.At(date))),
                ("GIT_COMMITTER_DATE", Prose.Iso(Project.At(date))),
                ("GIT_CONFIG_GLOBAL", this["../no-config"]),
                ("GIT_CONFIG_NOSYSTEM", "1")
            )
            .Succeeded()
            .Out.Trim();

    /// <summary>Commits everything, starting a repository if there is none. Returns the commit's hash.</summary>
    public string Commit(string date, string message = "Edit cards")
    {
        if (!Path.Exists(this[".git"]))
            Git("init", "--quiet", "--initial-branch=main");
        Git("add", "--all");
        GitAt(date, "commit", "--quiet", "--message", message);
        return Git("rev-parse", "HEAD");
    }

    public CatalogReport Report(string root = ".") =>
        CatalogReader.Read(CardRepository.Open(this[root]), Clock.GetUtcNow());

    public Task<Outcome> Run(params string[] arguments) => RunIn(".", arguments);

    public async Task<Outcome> RunIn(string folder, params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" },
            errors = new() { NewLine = "\n" };
        var code = await Tool.Run(
            arguments,
            new Terminal(output, errors, this[folder], Variables.GetValueOrDefault, Clock, IsInteractive)
        );
        return new(code, output.ToString(), errors.ToString());
    }

    /// <summary>Every file under a folder, with its content.</summary>
    public SortedDictionary<string, string> Files(string folder) =>
        new(
            Directory
                .GetFiles(this[folder], "*", SearchOption.AllDirectories)
                .ToDictionary(path => Path.GetRelativePath(this[folder], path).Replace('\\', '/'), File.ReadAllText),
            StringComparer.Ordinal
        );

    public void Dispose()
    {
        foreach (var file in OperatingSystem.IsWindows() ? _outer.EnumerateFiles("*", SearchOption.AllDirectories) : [])
            file.IsReadOnly = false;
        _outer.Delete(recursive: true);
    }
}
