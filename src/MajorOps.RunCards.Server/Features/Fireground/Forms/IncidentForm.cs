using System.Globalization;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>One form of the fireground page, as it was sent.</summary>
internal sealed record IncidentForm(Incident Incident, Caller Caller, IFormCollection Fields)
{
    /// <summary>What the button that was pressed says to do.</summary>
    public string? Action => Fields.Text("do");

    /// <summary>The id of the page, path or other part that the form is about.</summary>
    public string Item => Fields.Text("item") ?? "";

    public T Read<T>(JsonObject? overrides = null)
        where T : class => Fields.ToBody<T>(overrides).Read();

    /// <summary>The five inputs of <see cref="LineFields"/>, as one exposure line.</summary>
    public string ReadExposureLine()
    {
        var teams = Fields.Text("t") is null or "0" ? "(~)" : Fields.Text("t");
        var vendors = Fields.Text("v") ?? "0";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"E{Fields["e"]}T{teams}V{vendors}C({Fields["c"]})R({Fields["r"]})"
        );
    }
}
