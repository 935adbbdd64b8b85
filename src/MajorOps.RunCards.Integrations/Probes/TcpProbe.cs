namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Up when the port takes a connection.</summary>
internal sealed class TcpProbe : ActiveProbe
{
    protected override string ExampleUrl => "db.corp.example:5432";

    public override async Task<CheckResult> Run(CheckPlan plan, Prober prober, CancellationToken cancellation)
    {
        var url = ParseUrl(plan)!;
        await using var connection = await prober.EgressGuard.Connect(url.IdnHost, url.Port, cancellation);
        return CheckResult.Up;
    }

    protected override bool Accepts(Uri url) => url.Port > 0;
}
