namespace Osc.Track;

/// <summary>Joins blocks at their nodes, and checks that every junction has its switch.</summary>
[Requirement("OSC-77")]
internal static class Junctions
{
    public static void Link(ValueList<SubdivisionData> subdivisions, Dictionary<BlockRef, Block> blocks, TrackFaults faults)
    {
        ILookup<string, Heading> nodes = blocks.Values
            .Where(block => block.Data.LowNode != block.Data.HighNode)
            .SelectMany(block => new[] { new Heading(block, Direction.Up), new Heading(block, Direction.Down) })
            .ToLookup(away => away.Direction == Direction.Up ? away.Block.Data.LowNode : away.Block.Data.HighNode);
        Dictionary<string, SwitchData> switches = CheckSwitches(subdivisions, blocks, nodes, faults);
        foreach (IGrouping<string, Heading> node in nodes)
        {
            Heading[] ways = [.. node];
            SwitchData? item = switches.GetValueOrDefault(node.Key);
            if (ways.Length > 3 || (ways.Length == 3 && item is null))
            {
                string cause = ways.Length == 3
                    ? "with no switch"
                    : "but a node takes one switch of three; join several switches by short blocks";
                faults.Add(ways[0].Block.Subdivision, $"node {node.Key}", "junction",
                    $"blocks {string.Join(", ", ways.Select(way => way.Block.Data.Id))} meet here {cause}");
            }

            Link(ways, item);
        }
    }

    private static void Link(Heading[] ways, SwitchData? item)
    {
        foreach (Heading way in ways)
        {
            ValueList<Heading> others = [.. ways.Where(other => other != way).Take(3)];
            ValueList<Heading> passable = item is null
                ? others
                : others.RemoveAll(other => way.Block.Ref != item.Facing && other.Block.Ref != item.Facing);
            way.Block.Exits[(int)way.Reverse().Direction] = new BlockExit(others, passable);
        }
    }

    private static Dictionary<string, SwitchData> CheckSwitches(
        ValueList<SubdivisionData> subdivisions, Dictionary<BlockRef, Block> blocks, ILookup<string, Heading> nodes, TrackFaults faults)
    {
        var switches = new Dictionary<string, SwitchData>();
        foreach (SubdivisionData subdivision in subdivisions)
        {
            foreach (SwitchData item in subdivision.Switches)
            {
                IEnumerable<string> wrong = WhatIsWrong(item, blocks, nodes[item.Node]);
                foreach (string detail in switches.TryAdd(item.Node, item) ? wrong : wrong.Append("the node has another switch"))
                {
                    faults.Add(subdivision, $"switch {item.Node}", "switch", detail);
                }
            }
        }

        return switches;
    }

    private static IEnumerable<string> WhatIsWrong(SwitchData item, Dictionary<BlockRef, Block> blocks, IEnumerable<Heading> ways)
    {
        BlockRef[] named = [item.Facing, item.Normal, item.Reverse];
        if (named.Distinct().Count() < named.Length)
        {
            yield return "facing, normal and reverse must be three different blocks";
        }

        foreach (BlockRef block in named.Where(block => !ways.Any(way => way.Block.Ref == block)))
        {
            yield return blocks.ContainsKey(block) ? $"{block} does not end at this node" : $"there is no {block}";
        }

        if (item.Clearance == Length.Zero || !BlockChecks.IsStatable(item.Clearance))
        {
            yield return "the clearance must be above 0 ft, with at most three decimals";
        }
    }
}
