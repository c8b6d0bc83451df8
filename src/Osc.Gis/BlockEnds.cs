using Osc.Track;

namespace Osc.Gis;

internal static class BlockEnds
{
    public static Milepost LowMilepost(this BlockData block) => new(block.Prefix, block.Mileposts[0].Units, block.Suffix);

    public static Milepost HighMilepost(this BlockData block) => new(block.Prefix, block.Mileposts[^1].Units, block.Suffix);
}
