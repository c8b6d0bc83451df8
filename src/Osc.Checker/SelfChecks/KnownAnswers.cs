using System.IO.Hashing;

namespace Osc.Checker;

/// <summary>Questions whose answers were worked out on paper, put to the code that decisions rest on.</summary>
[Requirement("OSC-107", "known-answers")]
internal static class KnownAnswers
{
    private const uint FooterCheck = 0xCBF43926;

    private static readonly TrackDatabase Track = Railroad(clearanceFt: 200);

    private static Segment Held => On("MAIN", 0_5000, 1_5000);

    private static (Segment Asked, bool Conflicts)[] Questions =>
    [
        (On("MAIN", 0, 0_5000), false),
        (On("MAIN", 0, 0_5001), true),
        (On("MAIN", 2_0000, 1_5000), false),
        (On("MAIN", 2_0000, 1_4999), true),
        (On("SIDING", 1_0500, 2_0000), false),
        (On("SIDING", 1_0499, 2_0000), true),
    ];

    public static ReadOnlySpan<byte> CheckText => "123456789"u8;

    public static void TestAll(RicSigner signer)
    {
        TestFooterCrc(Crc32.HashToUInt32);
        signer.TestKnownAnswer();
        TestChannels(Track);
    }

    public static void TestFooterCrc(Func<ReadOnlySpan<byte>, uint> crc) =>
        SelfCheck.That(crc(CheckText) == FooterCheck, "the EMP CRC failed its known-answer test");

    /// <summary>The finder throws where the channels differ, so an answer that is right is right in both.</summary>
    public static void TestChannels(TrackDatabase track)
    {
        var finder = new ConflictFinder(track);
        finder.Add(new Claim(1, null, null, track.FindExtent([Held], [])!, [Held]));
        foreach ((Segment asked, bool conflicts) in Questions)
        {
            bool found = !finder.Find(track.FindExtent([asked], [])!, [asked]).IsEmpty;
            SelfCheck.That(found == conflicts, "the conflict channels failed their known-answer test");
        }
    }

    /// <summary>A main from MP 0 to 2, and from MP 1 a siding whose mile is 4,000 ft long, so that 200 ft is MP 1.05.</summary>
    public static TrackDatabase Railroad(decimal clearanceFt) => TrackDatabase.Of([new SubdivisionData(
        "XRR", 1, "Known answers", 1,
        [Block(1001, "MAIN", "A", "B", 0, 5280), Block(1002, "MAIN", "B", "C", 1, 5280),
            Block(1003, "SIDING", "B", "D", 1, 4000)],
        [new SwitchData("B", new(1, 1001), new(1, 1002), new(1, 1003), Length.FromFeet(clearanceFt))],
        [])]);

    private static Segment On(string track, uint from, uint to) => new(1, track, new Milepost(from), new Milepost(to));

    private static BlockData Block(int id, string track, string low, string high, uint mile, long feet) => new(
        id, track, low, high, Length.FromFeet(feet), true, "", "",
        [new(Offset.Zero, mile * Milepost.UnitsPerMile), new(Offset.FromFeet(feet), (mile + 1) * Milepost.UnitsPerMile)], []);
}
