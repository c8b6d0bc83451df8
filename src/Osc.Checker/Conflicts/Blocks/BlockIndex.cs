using System.Runtime.InteropServices;

namespace Osc.Checker;

/// <summary>Finds what lies on a piece of track, at a cost that does not grow with the rest of the railroad.</summary>
internal sealed class BlockIndex<T>
    where T : notnull
{
    private readonly Dictionary<Block, List<(Stretch Stretch, T Item)>> _byBlock = [];

    public void Add(Extent extent, T item)
    {
        foreach (Stretch stretch in extent.Stretches)
        {
            if (!_byBlock.TryGetValue(stretch.Block, out List<(Stretch, T)>? entries))
            {
                _byBlock.Add(stretch.Block, entries = []);
            }

            entries.Add((stretch, item));
        }
    }

    public void Remove(Extent extent, T item)
    {
        foreach (Stretch stretch in extent.Stretches)
        {
            SelfCheck.That(_byBlock[stretch.Block].Remove((stretch, item)), "an index of track has lost an entry");
        }
    }

    /// <summary>Adds each item that shares track with the extent and is not yet in the list.</summary>
    public void FindSharing(Extent extent, List<T> found)
    {
        foreach (Stretch stretch in extent.Stretches)
        {
            foreach ((Stretch entry, T item) in CollectionsMarshal.AsSpan(_byBlock.GetValueOrDefault(stretch.Block)))
            {
                if (entry.Shares(stretch) && !found.Contains(item))
                {
                    found.Add(item);
                }
            }
        }
    }

    public List<T> Sharing(Extent extent)
    {
        var found = new List<T>();
        FindSharing(extent, found);
        return found;
    }
}
