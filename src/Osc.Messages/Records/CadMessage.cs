using Osc.Track;

namespace Osc.Messages;

/// <summary>A message from the dispatch system.</summary>
/// <param name="Type">Its <c>type</c> in JSON and XML.</param>
public abstract record CadMessage(string Type) : Input;

public sealed record TrainActivation(string Train, ValueList<int> Subdivisions, Length Length) : CadMessage("train-activation");

public sealed record TrainTermination(string Train) : CadMessage("train-termination");

public sealed record AuthorityRequest(
    uint Authority,
    string Train,
    AuthorityKind Kind,
    ValueList<Segment> Segments,
    bool Modification,
    bool RestrictedSpeed,
    Conditions Conditions) : CadMessage("authority");

public sealed record AuthorityVoidRequest(uint Authority, string Train, string Scac, ValueList<int> Subdivisions)
    : CadMessage("authority-void");

public sealed record CadAuthorityConfirmation(string Train, PtceaId Id, bool Void) : CadMessage("authority-confirmation");

public sealed record CadRollup(string Train, PtceaId Id, Location From) : CadMessage("rollup");

public sealed record BlockEntry(string Train, bool Granted) : CadMessage("block-entry");

public sealed record SwitchingLimits(string Train, ValueList<Segment> Segments) : CadMessage("switching-limits");

public sealed record SwitchingLimitsCancellation(string Train) : CadMessage("switching-limits-cancellation");

public sealed record CadBulletin(BulletinTerms Terms) : CadMessage("bulletin");

public sealed record CadBulletinCancellation(uint Bulletin) : CadMessage("bulletin-cancellation");

public sealed record CadBulletinConfirmation(string Train, uint Bulletin) : CadMessage("bulletin-confirmation");

public sealed record ProtectionRelease(string Train) : CadMessage("protection-release");

public sealed record ActiveTrains(ValueList<string> Trains) : CadMessage("active-trains");
