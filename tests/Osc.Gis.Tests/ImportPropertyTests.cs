using CsCheck;

namespace Osc.Gis.Tests;

[Requirement("OSC-77")]
public sealed class ImportPropertyTests
{
    private static readonly Gen<string> Tags =
        Gen.OneOf("", "", "service=siding", "service=yard;name=A", "bridge=yes", "qmb=no", "track=1", "track=2");

    // A coarse grid makes lines share vertices, overlap, loop and meet many at a time. A fine one makes blocks of inches.
    private static readonly Gen<(double X, double Y)> Cell =
        Gen.OneOf((2000.0, 150.0), (900.0, 900.0), (300.0, 14.0), (9.0, 4.0), (0.7, 0.3));

    private static readonly Gen<(int X, int Y)> Corner = Gen.Select(Gen.Int[0, 6], Gen.Int[0, 4]);

    private static readonly Gen<string> Milepost =
        Gen.Select(Gen.Int[0, 30], Gen.OneOf("", "", "", "X"), (tenths, suffix) => $"{tenths / 10m}{suffix}");

    [Fact]
    public void Any_tangle_of_lines_and_posts_imports_as_track_that_loads_and_loses_no_line() =>
        Gen.Select(Cell, Gen.Select(Tags, Corner.Array[2, 5]).Array[1, 9], Gen.Select(Milepost, Corner).Array[0, 8]).Holds(
            sample =>
            {
                ((double X, double Y) cell, (string Tags, (int X, int Y)[] Corners)[] lines,
                    (string Milepost, (int X, int Y) At)[] posts) = sample;
                using Sketch map = new Sketch().Line((-3000, 0), (0, 0));
                Array.ForEach(lines,
                    line => map.Line(line.Tags, [.. line.Corners.Select(corner => (corner.X * cell.X, corner.Y * cell.Y))]));
                Array.ForEach(posts, post => map.Post(post.Milepost, post.At.X * cell.X, post.At.Y * cell.Y));

                var drawn = new LineIndex([.. map.Import().Layout.Blocks.Select(block => block.Line!)]);

                Assert.All(
                    lines.Where(line => line.Corners.Distinct().Count() > 1).SelectMany(line => line.Corners),
                    corner => Assert.NotEmpty(
                        drawn.Near(Sketch.At(corner.X * cell.X, corner.Y * cell.Y), 2 * ImportOptions.DefaultSnapFt)));
            },
            count: 200);
}
