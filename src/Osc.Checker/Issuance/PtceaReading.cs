namespace Osc.Checker;

/// <summary>Ways to read a PTCEA's terms that several rules share.</summary>
internal static class PtceaReading
{
    public static ValueList<Segment> Path(this PtceaTerms terms) => terms.Segments.ConvertAll(segment => segment.Segment);

    public static Subject Describe(this PtceaTerms terms, Subject subject) =>
        terms.Id.Describe(subject) with { Train = terms.Train, AuthorityType = terms.Type };

    public static Subject Describe(this PtceaId id, Subject subject) =>
        subject with { Authority = id.Authority, Child = id.Child };

    /// <summary>The track of a unidirectional PTCEA that is marked as lying within switching limits.</summary>
    public static Extent SwitchingTrack(this PtceaTerms terms, Route route) => terms.IsSwitching()
        ? Extent.Of(terms.Segments.Select((segment, i) => segment.Bidirectional ? route.ExtentOf(i) : Extent.Empty))
        : Extent.Empty;

    /// <summary>The field of the first segment that a finding concerns.</summary>
    public static string FieldOf(this Route route, Func<Extent, bool> concerns) =>
        $"segments[{Enumerable.Range(0, route.Segments.Count).First(i => concerns(route.ExtentOf(i)))}]";

    public static bool IsSwitching(this PtceaTerms terms) =>
        terms.Kind == AuthorityKind.Unidirectional && terms.Segments.Exists(segment => segment.Bidirectional);

    /// <summary>The event for a refused 01051, by the kind of authority that it says it is.</summary>
    [Requirement("OSC-19")]
    [Requirement("OSC-44")]
    [Requirement("OSC-52")]
    [Requirement("OSC-56")]
    [Requirement("DR-19")]
    public static EventId Refusal(this PtceaTerms terms) => terms.Kind switch
    {
        AuthorityKind.Joint => EventId.JointPtceaRefused,
        AuthorityKind.Exclusive => EventId.ExclusivePtceaRefused,
        _ => EventId.PtceaRefused,
    };

    /// <summary>The fields of the conditions that differ. The order and letter case of trains mean nothing.</summary>
    public static IEnumerable<string> DifferencesFrom(this Conditions given, Conditions wanted)
    {
        if (!SameTrains(given.AfterArrivalOf, wanted.AfterArrivalOf))
        {
            yield return "afterArrivalOf";
        }

        if (!SameTrains(given.DoNotFoulAheadOf, wanted.DoNotFoulAheadOf))
        {
            yield return "doNotFoulAheadOf";
        }

        if (Spelt(given.StopShort) != Spelt(wanted.StopShort))
        {
            yield return "stopShort";
        }
    }

    private static bool SameTrains(ValueList<string> a, ValueList<string> b) =>
        a == b || a.ToHashSet(StringComparer.OrdinalIgnoreCase).SetEquals(b);

    private static Location? Spelt(Location? location) =>
        location is { } known ? known with { Track = known.Track.ToUpperInvariant() } : null;
}
