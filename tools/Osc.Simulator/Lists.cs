namespace Osc.Simulator;

internal static class Lists
{
    /// <summary>The list under a key, which is made on first use.</summary>
    public static List<TItem> ListAt<TKey, TItem>(this Dictionary<TKey, List<TItem>> lists, TKey key)
        where TKey : notnull => lists.TryGetValue(key, out List<TItem>? list) ? list : lists[key] = [];
}
