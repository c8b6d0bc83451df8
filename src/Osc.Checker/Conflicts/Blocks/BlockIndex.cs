using System.Runtime.InteropServices;

namespace Osc.Checker;

/// <summary>Finds what lies on a piece of track, at a cost that does not grow with the rest of the railroad.</summary>
internal sealed class BlockIndex<T>(TrackDatabase track)
    where T : struct
{
    private readonly List<Entry>?[] _byBlock = new List<Entry>[track.Blocks.Count];

    public void Add(Extent extent, T item)
    {
        foreach (Stretch stretch in extent.Stretches)
        {
            (_byBlock[stretch.Block.Index] ??= new(2)).Add(new Entry(stretch.Low, stretch.High, item));
        }
    }

    public void Remove(Extent extent, T item)
    {
        foreach (Stretch stretch in extent.Stretches)
        {
            SelfCheck.That(
                _byBlock[stretch.Block.Index]?.Remove(new Entry(stretch.Low, stretch.High, item)) == true,
                "an index of track has lost an entry");
        }
    }

    /// <summary>Adds each item that shares track with the extent and is not yet in the list.</summary>
    public void FindSharing(Extent extent, List<T> found)
    {
        foreach (Stretch stretch in extent.Stretches)
        {
            foreach ((Offset low, Offset high, T item) in CollectionsMarshal.AsSpan(_byBlock[stretch.Block.Index]))
            {
                if (stretch.Shares(new Stretch(stretch.Block, low, high)) && !found.Contains(item))
                {
                    found.Add(item);
                }
            }
        }
    }

    /// <summary>The items that share track with the extent, in their own order.</summary>
    public List<T> Sharing(Extent extent)
    {
        var found = new List<T>();
        FindSharing(extent, found);
        found.Sort();
        return found;
    }

    private readonly record struct Entry(Offset Low, Offset High, T Item);
}
