namespace Osc.Track;

/// <summary>Checks each header and each block by itself.</summary>
[Requirement("OSC-77")]
internal static class BlockChecks
{
    // A mile is never under a foot long. Conversion needs each milepost unit to have offsets of its own.
    private const long FewestMicroFeetPerUnit = 100;

    // Keeps the products in a conversion within 64 bits.
    private const uint MostUnitsBetweenMarks = 100_000 * Milepost.UnitsPerMile;

    private const long MicroFeetPerStatedStep = 1000;

    public static Dictionary<BlockRef, Block> MakeBlocks(ValueList<SubdivisionData> subdivisions, TrackFaults faults)
    {
        var blocks = new Dictionary<BlockRef, Block>();
        var files = new Dictionary<int, string>();
        foreach (SubdivisionData subdivision in subdivisions)
        {
            if (!files.TryAdd(subdivision.Number, subdivision.File))
            {
                faults.Add(subdivision, "header", "duplicate",
                    $"subdivision {subdivision.Number} is also in {files[subdivision.Number]}");
                continue;
            }

            CheckHeader(subdivision, faults);
            foreach (BlockData data in subdivision.Blocks.OrderBy(block => block.Id))
            {
                var block = new Block(blocks.Count, subdivision, data);
                if (!blocks.TryAdd(block.Ref, block))
                {
                    faults.Add(block, "duplicate", "two blocks have this id");
                }

                CheckNames(block, faults);
                CheckMileposts(block, faults);
            }
        }

        return blocks;
    }

    /// <summary>Exact conversion rests on every stated distance being a whole number of thousandths of a foot.</summary>
    public static bool IsStatable(Length length) =>
        length >= Length.Zero && length <= Length.FromFeet(TrackValues.MaxFeet) && length.MicroFeet % MicroFeetPerStatedStep == 0;

    private static void CheckHeader(SubdivisionData subdivision, TrackFaults faults)
    {
        if (subdivision.Scac.Length is < 2 or > 4 || !subdivision.Scac.All(char.IsAsciiLetterUpper))
        {
            faults.Add(subdivision, "header", "format", $"the SCAC \"{subdivision.Scac}\" is not two to four letters");
        }

        if (subdivision.Number is < 0 or > SubdivisionData.MaxNumber)
        {
            faults.Add(subdivision, "header", "format", $"the subdivision number is outside 0 to {SubdivisionData.MaxNumber}");
        }

        if (subdivision.Blocks.IsEmpty)
        {
            faults.Add(subdivision, "header", "format", "the subdivision has no blocks");
        }
    }

    private static void CheckNames(Block block, TrackFaults faults)
    {
        BlockData data = block.Data;
        if (data.Id is < BlockData.MinId or > BlockData.MaxId)
        {
            faults.Add(block, "format", $"the id is outside {BlockData.MinId} to {BlockData.MaxId}");
        }

        if (data.Track.Length is 0 or > BlockData.MaxTrackName || !data.Track.All(letter => letter is >= ' ' and <= '~'))
        {
            faults.Add(block, "format",
                $"messages cannot name this track: it needs 1 to {BlockData.MaxTrackName} printable ASCII characters");
        }

        if (new[] { data.Prefix, data.Suffix }.Any(letters => letters.Length > 5 || !letters.All(char.IsAsciiLetterUpper)))
        {
            faults.Add(block, "format", "a prefix or suffix is up to five letters");
        }

        if (data.LowNode.Length == 0 || data.HighNode.Length == 0 || data.LowNode == data.HighNode)
        {
            faults.Add(block, "node", "a block needs two different, named nodes");
        }
    }

    private static void CheckMileposts(Block block, TrackFaults faults)
    {
        ValueList<MilepostMark> marks = block.Data.Mileposts;
        if (marks.Count < 2)
        {
            faults.Add(block, "mileposts", "a block needs two or more mileposts");
            return;
        }

        if (marks[0].Offset != Offset.Zero || marks[^1].Offset != block.End)
        {
            faults.Add(block, "gap",
                $"the mileposts run from {marks[0].Offset} to {marks[^1].Offset}, but the block from 0 ft to {block.End}");
        }

        foreach ((MilepostMark low, MilepostMark high) in marks.Zip(marks.Skip(1)))
        {
            if (WhatIsWrong(low, high) is { } wrong)
            {
                faults.Add(
                    block, "mileposts",
                    $"from MP {block.Named(low.Units)} at {low.Offset} to MP {block.Named(high.Units)} at {high.Offset}, {wrong}");
            }
        }
    }

    private static string? WhatIsWrong(MilepostMark low, MilepostMark high) =>
        high.Units <= low.Units || high.Offset <= low.Offset ? "milepost and offset do not both rise"
        : !IsStatable(high.Offset - Offset.Zero) ? "the offset is too large or has more than three decimals"
        : high.Units - low.Units > MostUnitsBetweenMarks ? "the mileposts are too far apart"
        : (high.Offset - low.Offset).MicroFeet / (high.Units - low.Units) < FewestMicroFeetPerUnit ? "a mile would be under a foot long"
        : null;
}
