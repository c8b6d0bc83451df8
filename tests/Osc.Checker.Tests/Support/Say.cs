using System.Globalization;

namespace Osc.Checker.Tests;

/// <summary>Short ways to write places on the acceptance track. The subdivision is Cedar, 101, unless another is given.</summary>
internal static class Say
{
    public const string Q = "Q101";
    public const string Z = "Z202";
    public const string M = "M303";

    /// <summary><c>MAIN 4.5</c> or <c>202 MAIN 101</c>.</summary>
    public static Location At(string text) => text.Split(' ') switch
    {
        [string track, string milepost] => new(101, track, Milepost.Parse(milepost)),
        [string subdivision, string track, string milepost] =>
            new(int.Parse(subdivision, CultureInfo.InvariantCulture), track, Milepost.Parse(milepost)),
        _ => throw new FormatException(text),
    };

    /// <summary><c>MAIN 7>10, SIDING 10>11.9</c>.</summary>
    public static ValueList<Segment> Over(string text) => [.. Marked(text).Select(segment => segment.Segment)];

    /// <summary>The same, with <c>*</c> after each bidirectional segment.</summary>
    public static ValueList<AuthoritySegment> Marked(string text) => [.. text.Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(part =>
    {
        string[] ends = part.TrimEnd('*').Split('>');
        Location from = At(ends[0]);
        return new AuthoritySegment(
            new Segment(from.Subdivision, from.Track, from.Milepost, Milepost.Parse(ends[1])), part.EndsWith('*'));
    })];

    /// <summary>A plain PTCEA: child 1 says that it is new, and any other that it is a modification.</summary>
    public static PtceaTerms Terms(
        string train, uint authority, ushort child, string limits, AuthorityKind kind = AuthorityKind.Unidirectional) => new(
        train, new PtceaId(authority, child), child == 1 ? ReasonForSending.New : ReasonForSending.Modification,
        kind, AuthorityType.Plain, RestrictedSpeed: kind == AuthorityKind.Joint, Marked(limits), Conditions.None);

    public static AuthorityRequest Request(
        string train, uint authority, string limits, AuthorityKind kind = AuthorityKind.Unidirectional) =>
        new(authority, train, kind, Over(limits), false, false, Conditions.None);

    public static Locomotive Loco(int number) => new("XRR", "XRR", number);

    public static Locomotive LocoOf(string train) => Loco(train switch { Q => 1001, Z => 1002, _ => 1003 });
}
