using System.Runtime.InteropServices;

namespace Osc.Gis;

internal static class Lookups
{
    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> items, TKey key)
        where TKey : notnull
        where TValue : class, new() => CollectionsMarshal.GetValueRefOrAddDefault(items, key, out _) ??= new TValue();
}
