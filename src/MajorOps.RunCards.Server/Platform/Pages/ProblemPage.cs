using MajorOps.RunCards.Server.Platform.Pages.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Server.Platform.Pages;

/// <summary>An error, for a browser.</summary>
internal sealed class ProblemPage(PageContext context, Problem problem) : ConsolePage(context, problem.Title)
{
    public Problem Problem => problem;

    public override RazorSlice Content() => new Platform_Pages_Templates_Problem { Model = this };
}
