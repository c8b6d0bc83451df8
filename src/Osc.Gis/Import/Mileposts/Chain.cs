namespace Osc.Gis;

/// <summary>Picks, from observations in order, those that best agree with each other.</summary>
internal static class Chain
{
    // Bounds the work. More outliers than this in a row end the chain.
    private const int MostSkipped = 64;

    /// <param name="worth">What keeping an item earns.</param>
    /// <param name="cost">What it costs for one item to follow another; infinite where it cannot.</param>
    public static (List<T> Items, double Score) Best<T>(IReadOnlyList<T> items, Func<T, double> worth, Func<T, T, double> cost)
    {
        var best = new (double Score, int Previous)[items.Count];
        int last = 0;
        for (int i = 0; i < items.Count; i++)
        {
            (double score, int previous) = (0, -1);
            for (int j = Math.Max(0, i - MostSkipped); j < i; j++)
            {
                double following = best[j].Score - cost(items[j], items[i]);
                (score, previous) = following > score ? (following, j) : (score, previous);
            }

            best[i] = (score + worth(items[i]), previous);
            last = best[i].Score > best[last].Score ? i : last;
        }

        List<T> chain = [];
        for (int i = last; i >= 0; i = best[i].Previous)
        {
            chain.Add(items[i]);
        }

        chain.Reverse();
        return (chain, best[last].Score);
    }
}
