namespace Osc.Reports;

/// <summary>The key to the schematic, and the patterns that it is drawn with.</summary>
internal static class Legend
{
    public static void Patterns(Markup html) => html.Add($"""
        <svg class='patterns' aria-hidden='true'><defs>
        <pattern id='hatch' width='6' height='6' patternUnits='userSpaceOnUse' patternTransform='rotate(45)'>
        <rect class='hatch-ground' width='6' height='6'/><rect class='hatch-line' width='2.5' height='6'/></pattern>
        <pattern id='dots' width='5' height='5' patternUnits='userSpaceOnUse'>
        <rect class='dots-ground' width='5' height='5'/><circle class='dots-dot' cx='2.5' cy='2.5' r='1.2'/></pattern>
        </defs></svg>
        """);

    public static void Write(Markup html, params MarkKind[] extra)
    {
        html.Add($"<ul class='legend' aria-label='Key'>");
        foreach (MarkKind kind in (MarkKind[])[MarkKind.Train, MarkKind.Held, MarkKind.Pending, MarkKind.Shared,
            MarkKind.Protected, .. extra])
        {
            html.Add($"<li><svg width='34' height='26' aria-hidden='true'><g class='mark {kind.Name()}'>");
            html.Add($"<path class='edge' d='M2 13H32'/><path class='band' d='M2 13H32'/></g></svg>{Meaning(kind)}</li>");
        }

        html.Add(
            $"<li><svg width='34' height='26' aria-hidden='true'><path class='rail outside' d='M2 13H32'/></svg>Not QMB</li></ul>");
    }

    private static string Meaning(MarkKind kind) => kind switch
    {
        MarkKind.Train => "Train",
        MarkKind.Held => "Authority",
        MarkKind.Pending => "Not yet confirmed",
        MarkKind.Shared => "Exclusive or joint",
        MarkKind.Protected => "Protected",
        MarkKind.Refused => "Refused limits",
        MarkKind.Disputed => "Disputed",
        _ => "Bulletin",
    };
}
