using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

/// <summary>Part of an itinerary, and how messages state it.</summary>
internal readonly record struct Limits(Itinerary Path, Interval Run)
{
    public Limits Reversed() =>
        new(new Itinerary([.. Path.Steps.Reverse().Select(step => step.Reversed)]),
            new Interval(Path.End - Run.To, Path.End - Run.From));

    /// <summary>The mileposts covered on each rail.</summary>
    public IEnumerable<(Rail Rail, Interval Mileposts)> Pieces()
    {
        for (int i = Path.StepAt(Run.From); !Run.IsEmpty && i <= Path.StepAt(Run.To - 1); i++)
        {
            Interval part = Path.SpanOf(i).Within(Run);
            yield return (Path.Steps[i].Rail, Interval.Between(Path.MilepostAt(i, part.From), Path.MilepostAt(i, part.To)));
        }
    }

    public ValueList<Segment> Segments() => [.. Convert().Select(part => part.Segment)];

    /// <summary>One segment for each named track, with the block and offset of both ends to the nearest foot.</summary>
    public IEnumerable<(Segment Segment, Conversion Conversion)> Convert()
    {
        int last = Path.StepAt(Run.To - 1);
        for (int first = Path.StepAt(Run.From), end; !Run.IsEmpty && first <= last; first = end + 1)
        {
            Rail rail = Path.Steps[first].Rail;
            end = first;
            while (end < last && Path.Steps[end + 1].Rail.IsOn(rail.Subdivision, rail.Data.Track))
            {
                end++;
            }

            Milepost from = Path.Place(first, Math.Max(Run.From, Path.SpanOf(first).From)).Milepost;
            Milepost to = Path.Place(end, Math.Min(Run.To, Path.SpanOf(end).To)).Milepost;
            Rail endRail = Path.Steps[end].Rail;
            yield return (
                new Segment(rail.Subdivision, rail.Data.Track, from, to),
                new Conversion((uint)rail.Data.Id, OffsetOf(rail, from), (uint)endRail.Data.Id, OffsetOf(endRail, to)));
        }
    }

    private static Offset OffsetOf(Rail rail, Milepost milepost) =>
        Offset.FromFeet((long)Math.Min(Math.Round(rail.FeetAt(milepost.Units)), Math.Floor(rail.Feet)));
}
