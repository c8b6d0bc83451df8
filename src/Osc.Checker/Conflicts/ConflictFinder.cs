using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Osc.Checker;

/// <summary>Keeps every claim in both channels, asks both, and takes an answer only where they agree.</summary>
[Requirement("OSC-107", "channels")]
internal sealed class ConflictFinder(TrackDatabase track)
{
    // Deriving channel B's tables takes a while on a large railroad, and they depend on nothing but the track.
    private static readonly ConditionalWeakTable<TrackDatabase, Lazy<MilepostChannel>> Tables = [];

    private readonly BlockChannel _blocks = new(track);
    private readonly MilepostChannel _mileposts = TablesOf(track).Empty();
    private readonly Dictionary<long, (Claim Claim, Seal Seal)> _claims = [];
    private readonly List<long> _foundInBlocks = [];
    private readonly List<long> _foundInMileposts = [];
    private long _lastKey;

    public static MilepostChannel TablesOf(TrackDatabase track) =>
        Tables.GetValue(track, static track => new(() => new MilepostChannel(track.Subdivisions))).Value;

    /// <summary>Returns the key that removes it.</summary>
    public long Add(Claim claim)
    {
        long key = ++_lastKey;
        _claims.Add(key, (claim, claim.ComputeSeal()));
        _blocks.Add(key, claim.Extent);
        _mileposts.Add(key, claim.Segments);
        return key;
    }

    public void Remove(long key)
    {
        _blocks.Remove(key, Get(key).Extent);
        _mileposts.Remove(key);
        _claims.Remove(key);
    }

    [Requirement("OSC-107", "authority-crc")]
    public Claim Get(long key)
    {
        (Claim claim, Seal seal) = _claims[key];
        SelfCheck.That(claim.ComputeSeal() == seal, "the CRC of a train's claim to track is wrong");
        return claim;
    }

    /// <summary>Every claim that shares or fouls this track, which is given once for each channel.</summary>
    public ValueList<Claim> Find(Extent extent, ValueList<Segment> segments)
    {
        SelfCheck.TrackIsIntact(extent);
        _foundInBlocks.Clear();
        _foundInMileposts.Clear();
        _blocks.FindConflicts(extent, _foundInBlocks);
        _mileposts.FindConflicts(segments, _foundInMileposts);
        _foundInBlocks.Sort();
        if (!CollectionsMarshal.AsSpan(_foundInBlocks).SequenceEqual(CollectionsMarshal.AsSpan(_foundInMileposts)))
        {
            throw new SelfCheckException($"the two conflict channels disagree about {segments}");
        }

        return InOrder(_foundInBlocks);
    }

    /// <summary>The claims on this very track. It says who is where; it never clears an authority.</summary>
    public ValueList<Claim> FindSharing(Extent extent) => InOrder(_blocks.FindSharing(extent));

    // Keys differ after a restart, and decisions must not.
    private ValueList<Claim> InOrder(List<long> keys)
    {
        var claims = new Claim[keys.Count];
        for (int i = 0; i < claims.Length; i++)
        {
            claims[i] = Get(keys[i]);
        }

        claims.AsSpan().Sort(static (a, b) => a.Rank.CompareTo(b.Rank));
        return ValueList.Create<Claim>(claims);
    }
}
