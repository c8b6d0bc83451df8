using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

/// <summary>
/// Ten miles of main with a siding from MP 4 to 6, crossed at MP 8 by a four-mile line; and three trains for it.
/// </summary>
internal static class SmallLayout
{
    private const long Mile = Milepost.UnitsPerMile;

    /// <summary>264 ft, the clearance at the switches and the diamond.</summary>
    private const long Clear = 500;

    public static ValueList<SubdivisionData> Subdivisions { get; } =
    [
        new("XRR", 1, "Main line", 1,
            [Block(1001, "MAIN", "W", "WS", 0, 4), Block(1002, "MAIN", "WS", "ES", 4, 6), Block(1003, "SIDING", "WS", "ES", 4, 6),
                Block(1004, "MAIN", "ES", "E", 6, 10)],
            [new("WS", new(1, 1001), new(1, 1002), new(1, 1003), Feet(Clear)),
                new("ES", new(1, 1004), new(1, 1002), new(1, 1003), Feet(Clear))],
            [new(new(new(1, 1004), Offset.Zero + Feet(2 * Mile)), new(new(2, 2001), Offset.Zero + Feet(2 * Mile)), Feet(Clear))]),
        new("XRR", 2, "Crossing line", 1, [Block(2001, "MAIN", "S", "N", 0, 4)], [], []),
    ];

    public static Network Network { get; } = new(Subdivisions);

    /// <summary>Each can stop right at the edge of a fouling zone, and roll up right to the edge of another.</summary>
    public static Actor[] Actors { get; } =
    [
        new(1, Trip("EAST", 1, Equipment.QmbWithVrtl, true, 0, 2, 3), (4 * Mile) + Clear, (6 * Mile) - Clear,
            CrewActionRequired.Acknowledge),
        new(2, Trip("WEST", 2, Equipment.Overlay, false, 3, 1, 0), (4 * Mile) + Clear, (6 * Mile) - Clear,
            CrewActionRequired.None),
        new(3, Trip("CROSS", 0, Equipment.None, true, 4), (2 * Mile) + Clear, (2 * Mile) - Clear, CrewActionRequired.None),
    ];

    private static Consist Trip(string name, int locomotive, Equipment equipment, bool rising, params int[] rails)
    {
        var path = new Itinerary([.. rails.Select(rail => new Step(Network.Rails[rail], rising))]);
        Locomotive? lead = locomotive == 0 ? null : new Locomotive("XRR", "XRR", locomotive);
        return new Consist(name, lead, equipment, 2_640, new Limits(path, new Interval(0, path.End)));
    }

    private static Length Feet(long units) => Length.FromFeet(units * 5_280 / Mile);

    private static BlockData Block(int id, string track, string low, string high, uint from, uint to)
    {
        Length length = Feet((to - from) * Mile);
        return new BlockData(id, track, low, high, length, true, "", "",
            [new(Offset.Zero, from * (uint)Mile), new(Offset.Zero + length, to * (uint)Mile)], []);
    }
}
