using System.Globalization;

namespace Osc.Reports;

/// <summary>How records are put to a dispatcher, on the pages and on the terminal.</summary>
public static class Phrase
{
    public static string Time(DateTimeOffset at) =>
        at.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    public static string Limits(IEnumerable<Segment> segments, TrackDatabase track) =>
        string.Join(", then ", segments.Select(track.Describe));

    /// <summary>What a message is and whom it is for: <c>Q101 authority 5001-1 (01051)</c>.</summary>
    public static string Message(Subject subject)
    {
        string number = subject.Authority is { } authority ? $" {authority}{(subject.Child is { } child ? $"-{child}" : "")}"
            : subject.Bulletin is { } bulletin ? $" {bulletin}"
            : "";
        string message = NameOf(subject.MessageType) is { } name ? $"{name}{number} ({subject.MessageType})" : subject.MessageType switch
        {
            "emp" => "EMP message",
            "tick" => "time passes",
            string type => type.Replace("cad ", "CAD ", StringComparison.Ordinal)
                .Replace("manager ", "Manager ", StringComparison.Ordinal) + number,
        };
        return subject.Train is { Length: > 0 } train ? $"{train} {message}" : message;
    }

    /// <summary>The requirement that a check cites, with its criterion.</summary>
    public static string Citation(Reason reason) =>
        reason.Criterion is null ? reason.Requirement : $"{reason.Requirement} {reason.Criterion}";

    public static string Explain(Reason reason) => $"{reason.Code.Name()}: {reason.Detail} [{Citation(reason)}]";

    /// <summary>The limits that a message states, if it states any.</summary>
    public static ValueList<Segment> SegmentsOf(object? message) => message switch
    {
        MovementAuthority authority => SegmentsOf(authority.Terms),
        ManagerPtcea ptcea => SegmentsOf(ptcea.Terms),
        PtceaTerms terms => [.. terms.Segments.Select(segment => segment.Segment)],
        AuthorityRequest request => request.Segments,
        SwitchingLimits limits => limits.Segments,
        BulletinDataset bulletin => bulletin.Terms.Segments,
        CadBulletin bulletin => bulletin.Terms.Segments,
        _ => [],
    };

    internal static string Status(Train train, Ptcea ptcea) =>
        ptcea.VoidAcknowledgedAt is not null ? "void, held until the train is clear"
        : !train.IsActive(ptcea) ? "replaced, still held"
        : ptcea.VoidSent is not null ? "void sent"
        : ptcea.Confirmed ? "confirmed"
        : "not yet confirmed";

    private static string? NameOf(string type) => type switch
    {
        "01021" => "poll",
        "01022" => "dataset list",
        "01041" => "bulletin",
        "01043" => "cancellation of bulletin",
        "01051" => "authority",
        "01053" => "void of authority",
        "02003" => "train selection",
        "02010" => "onboard state",
        "02011" => "departure test",
        "02022" => "request for a dataset list",
        "02040" => "crew's answer to bulletin",
        "02042" => "confirmation of bulletin",
        "02043" => "confirmation of cancelled bulletin",
        "02050" => "rollup of authority",
        "02052" => "confirmation of authority",
        "02053" => "confirmation of void",
        "02056" => "crew's answer to void",
        "02070" => "violation report",
        "02072" => "violation cleared",
        "02080" => "position report",
        _ => null,
    };
}
