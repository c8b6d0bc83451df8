using Osc.Track;

namespace Osc.Messages;

/// <summary>The decoded body of an EMP message. The locomotive is in the envelope.</summary>
/// <param name="Type">The number that the report gives it, whatever number a profile puts on the wire.</param>
public abstract record BosMessage(ushort Type);

/// <summary>A message to a locomotive (01xxx), which needs a RIC.</summary>
public abstract record OfficeMessage(ushort Type, string Train) : BosMessage(Type);

/// <param name="Conversions">One for each segment, in the same order.</param>
public sealed record MovementAuthority(PtceaTerms Terms, ValueList<Conversion> Conversions) : OfficeMessage(1051, Terms.Train);

public enum CrewActionRequired
{
    None = 1,
    Acknowledge = 3,
}

public sealed record AuthorityVoid(
    string Train, PtceaId Id, string Scac, ValueList<int> Subdivisions, CrewActionRequired CrewAction)
    : OfficeMessage(1053, Train);

/// <param name="Conversions">One for each segment, in the same order.</param>
public sealed record BulletinDataset(
    string Train, ValueList<int> Subdivisions, BulletinTerms Terms, ValueList<Conversion> Conversions)
    : OfficeMessage(1041, Train);

public sealed record BulletinCancellation(string Train, uint Bulletin) : OfficeMessage(1043, Train);

public readonly record struct PolledSubdivision(int Subdivision, uint DatasetCrc);

/// <summary>Its body also has the uniqueness index, which the checker fills. Its RIC is the composite CRC.</summary>
public sealed record OfficeSegmentPoll(string Train, uint SubdivisionListCrc, ValueList<PolledSubdivision> Datasets)
    : OfficeMessage(1021, Train);

public readonly record struct ListedAuthority(PtceaId Id, uint Crc);

public readonly record struct ListedBulletin(uint Bulletin, uint Crc);

/// <summary>Its body also has the uniqueness index, which the checker fills. Its RIC is the composite CRC.</summary>
public sealed record CurrentDatasetList(
    string Train,
    int Subdivision,
    uint DatasetCrc,
    ValueList<ListedAuthority> Authorities,
    ValueList<ListedBulletin> Bulletins,
    uint TrackVersion,
    uint TrackCrc) : OfficeMessage(1022, Train);
