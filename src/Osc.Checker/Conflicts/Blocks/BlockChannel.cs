namespace Osc.Checker;

/// <summary>Channel A: finds conflicts in block and offset.</summary>
[Requirement("OSC-107", "channels")]
[Requirement("DR-11")]
internal sealed class BlockChannel(TrackDatabase track)
{
    private readonly BlockIndex<long> _claims = new(track);

    public void Add(long claim, Extent extent) => _claims.Add(extent, claim);

    public void Remove(long claim, Extent extent) => _claims.Remove(extent, claim);

    public List<long> FindSharing(Extent extent) => _claims.Sharing(extent);

    /// <summary>Adds each claim that shares the extent's track, or lies across a switch or diamond from it.</summary>
    public void FindConflicts(Extent extent, List<long> found)
    {
        _claims.FindSharing(extent, found);
        foreach (Stretch stretch in extent.Stretches)
        {
            foreach (Fouling fouling in stretch.Block.Foulings)
            {
                if (fouling.Here.Shares(stretch))
                {
                    _claims.FindSharing(fouling.Across, found);
                }
            }
        }
    }
}
