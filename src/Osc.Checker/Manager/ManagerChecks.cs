namespace Osc.Checker;

/// <summary>A 01051 against what the Manager decided.</summary>
internal static class ManagerChecks
{
    [Requirement("DR-33")]
    public static void WasAnnounced(IssuanceCase c)
    {
        if (c.Settings.RequireManager && c.FromManager is null)
        {
            c.Fail(ReasonCode.NoRequest, "child", $"the Manager has not announced a good PTCEA {c.Terms.Id}");
        }
    }

    [Requirement("DR-33")]
    public static void SaysWhatTheManagerSaid(IssuanceCase c)
    {
        foreach (string field in c.DeparturesFromManager)
        {
            string wanted = field == "segments"
                ? $": it gave {string.Join(", then ", c.FromManager!.Path().Select(c.Track.Describe))}"
                : "";
            c.Fail(ReasonCode.Mismatch, field, $"the BOS departed from the Manager in {field}{wanted}");
        }
    }

    public static IEnumerable<string> Differences(TrackDatabase track, PtceaTerms given, PtceaTerms wanted)
    {
        (string Field, bool Same)[] fields =
        [
            ("reason", given.Reason == wanted.Reason),
            ("kind", given.Kind == wanted.Kind),
            ("authorityType", given.Type == wanted.Type),
            ("restrictedSpeed", given.RestrictedSpeed == wanted.RestrictedSpeed),
            ("segments", given.Segments == wanted.Segments || SamePath(track, given, wanted)),
        ];
        return fields.Where(field => !field.Same).Select(field => field.Field)
            .Concat(given.Conditions.DifferencesFrom(wanted.Conditions));
    }

    private static bool SamePath(TrackDatabase track, PtceaTerms given, PtceaTerms wanted) =>
        track.FindRoute(given.Path(), []) is { } a && track.FindRoute(wanted.Path(), []) is { } b
        && a.Equals(b) && given.SwitchingTrack(a) == wanted.SwitchingTrack(b);
}
