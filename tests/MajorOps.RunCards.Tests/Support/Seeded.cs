using CsCheck;

namespace MajorOps.RunCards.Tests.Support;

/// <summary>Property tests that try the same inputs on every run. PROPERTY_SEED picks others.</summary>
internal static class Seeded
{
    public static readonly ulong Seed = ulong.TryParse(
        Environment.GetEnvironmentVariable("PROPERTY_SEED"),
        out var seed
    )
        ? seed
        : 1;

    public static IEnumerable<T> Values<T>(Gen<T> generator, int count)
    {
        var random = new PCG(1, Seed);
        return Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _));
    }

    // CsCheck's own Sample fixes only the first input from a seed.
    public static void Check<T>(Gen<T> generator, int count, Action<T> property)
    {
        foreach (var value in Values(generator, count))
        {
            try
            {
                property(value);
            }
            catch (Exception e)
            {
                Assert.Fail($"Seed {Seed} fails on {CsCheck.Check.Print(value)}\n{e}");
            }
        }
    }
}
