using CsCheck;

namespace Osc.Testing;

public static class Seeded
{
    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case, so each case gets
    /// a seed of its own, and a failure names it.
    /// </summary>
    public static void Holds<T>(this Gen<T> cases, Action<T> property, int count = 200)
    {
        for (uint i = 1; i <= count; i++)
        {
            string seed = new PCG(i, i * 0x9E3779B97F4A7C15UL).ToString();
            cases.Sample(property, seed: seed, iter: 1, threads: 1);
        }
    }
}
