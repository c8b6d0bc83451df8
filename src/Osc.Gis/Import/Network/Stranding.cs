namespace Osc.Gis;

/// <summary>Strings links into strands, by choosing at each switch the leg on which the track goes on.</summary>
internal static class Stranding
{
    public static List<Strand> Strands(IReadOnlyList<Link> links)
    {
        Node[] switches = [.. links.SelectMany(link => new[] { link.Start, link.Finish }).Where(end => end == end.Node.Facing)
            .Select(end => end.Node)];
        foreach (Node node in switches)
        {
            node.Normal = node.Ends.Where(leg => leg != node.Facing).MinBy(leg => (Differences(leg), node.Facing!.TurnTo(leg)));
        }

        MendSplitMains(switches, Follow(links));
        return Follow(links);
    }

    /// <summary>
    /// On a curve, the straighter leg may be the main at one end of a siding and the siding at the other, which would cut
    /// the main in two. The switch whose legs are more alike gives way.
    /// </summary>
    private static void MendSplitMains(Node[] switches, List<Strand> strands)
    {
        var lastEnd = new Dictionary<LinkEnd, LinkEnd>();
        foreach (Strand strand in strands)
        {
            foreach (LinkEnd entry in strand.Entries)
            {
                (lastEnd[entry], lastEnd[entry.Opposite]) = (strand.Entries[^1].Opposite, strand.Entries[0]);
            }
        }

        IEnumerable<Node> undecided = switches.Where(node => Differences(node.Normal!) == Differences(node.Reverse!));
        foreach (Node node in undecided.OrderBy(node => node.Facing!.TurnTo(node.Reverse!) - node.Facing.TurnTo(node.Normal!))
            .ToList())
        {
            LinkEnd far = lastEnd[node.Normal!];
            if (far.Node != node && far == far.Node.Reverse && lastEnd[far.Node.Normal!] == node.Reverse)
            {
                node.Normal = node.Reverse;
            }
        }
    }

    private static List<Strand> Follow(IReadOnlyList<Link> links)
    {
        var strands = new List<Strand>();
        var taken = new HashSet<Link>();
        IEnumerable<LinkEnd> ends = links.SelectMany(link => new[] { link.Start, link.Finish });

        // What is left after the strands that have an end are rings.
        foreach (LinkEnd first in ends.Where(end => Through(end) is null).Concat(ends).Where(end => !taken.Contains(end.Link)))
        {
            List<LinkEnd> entries = [];
            HashSet<Node> passed = [first.Node];
            for (LinkEnd? entry = first; entry is not null && taken.Add(entry.Link); entry = Through(entry.Opposite))
            {
                if (!passed.Add(entry.Opposite.Node))
                {
                    strands.Add(new Strand(entries));
                    (entries, passed) = ([], [entry.Node, entry.Opposite.Node]);
                }

                entries.Add(entry);
            }

            strands.Add(new Strand(entries));
        }

        return strands;
    }

    /// <summary>How a leg's attributes differ from those of the facing line, the weightiest first.</summary>
    private static (bool, bool, bool, bool, bool) Differences(LinkEnd leg)
    {
        (SourceLine a, SourceLine b) = (leg.Node.Facing!.Source, leg.Source);
        return (!MayContinue(a, b), !Same(a.Track, b.Track), a != b, !Same(a.Name, b.Name), a.Use != b.Use);
    }

    private static LinkEnd? Through(LinkEnd end)
    {
        LinkEnd? next = end.Node.Facing is not { } facing ? end.Node.Ends.Find(other => other != end)
            : end == facing ? end.Node.Normal
            : end == end.Node.Normal ? facing
            : null;
        return next is not null && MayContinue(end.Source, next.Source) ? next : null;
    }

    // A main line stays one track through the changes of name that maps give it.
    private static bool MayContinue(SourceLine a, SourceLine b) => a.Track.Length > 0 && b.Track.Length > 0
        ? Same(a.Track, b.Track)
        : a.IsRunningLine == b.IsRunningLine
            && (a.IsRunningLine || a.Name.Length == 0 || b.Name.Length == 0 || Same(a.Name, b.Name));

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);
}
