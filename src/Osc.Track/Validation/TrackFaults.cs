namespace Osc.Track;

/// <summary>Gathers faults while track data is checked.</summary>
internal sealed class TrackFaults
{
    private readonly List<TrackFault> _faults = [];

    public void Add(SubdivisionData subdivision, string place, string code, string detail) =>
        _faults.Add(new TrackFault(subdivision.File, place, code, detail));

    public void Add(Block block, string code, string detail) => Add(block.Subdivision, $"block {block.Data.Id}", code, detail);

    public ValueList<TrackFault> ToList() => [.. _faults];
}
