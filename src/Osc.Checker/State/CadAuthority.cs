namespace Osc.Checker;

/// <summary>A CAD request on the active list, and how far the office has got with it.</summary>
/// <param name="Route">The limits as CAD gave them. Rollups do not move them.</param>
[Requirement("OSC-16")]
public sealed record CadAuthority(AuthorityRequest Request, Route Route)
{
    public uint Number => Request.Authority;

    /// <summary>The highest child number used under this number, or 0.</summary>
    public ushort LastChild { get; init; }

    public bool HasHadPtcea { get; init; }

    /// <summary>CAD has modified the request since its last PTCEA.</summary>
    public bool ModificationWaiting { get; init; }

    public AuthorityVoidRequest? Void { get; init; }

    /// <summary>What the Manager has announced, for children that are not yet used.</summary>
    public ValueList<PtceaTerms> FromManager { get; init; }

    /// <summary>The From limit that a non-QMB train has asked for.</summary>
    public Location? RollupWanted { get; init; }
}
