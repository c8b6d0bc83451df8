using Osc.Files;

namespace Osc.Simulator;

/// <summary>Chooses trips at random over the QMB track of any network.</summary>
internal sealed class TripPlanner
{
    /// <summary>The shortest trip with room for a track car, its margins and a move.</summary>
    private const int LeastFeet = 1_200;
    private const int FeetPerMile = 5_280;

    private readonly Rail[] _rails;
    private readonly double[] _feetSoFar;
    private readonly Limits _fallback;

    /// <exception cref="InputException">No train could run on the network.</exception>
    public TripPlanner(Network network)
    {
        _rails = [.. network.Rails.Where(rail => rail.Data.Qmb)];
        double total = 0;
        _feetSoFar = [.. _rails.Select(rail => total += rail.Feet)];
        var dice = new Dice(0);
        _fallback = _rails.OrderByDescending(rail => rail.Feet)
            .SelectMany(rail => new[] { new Step(rail, true), new Step(rail, false) })
            .Select(step => new Itinerary(Walk(step, LeastFeet * 2, dice)))
            .Select(path => (Limits?)new Limits(path, new Interval(0, path.End)))
            .FirstOrDefault(trip => FeetOf(trip!.Value) >= LeastFeet)
            ?? throw new InputException(
                $"the track data has no run of QMB track of {LeastFeet:#,0} ft or more, so no train can run");
    }

    public static double FeetOf(Limits limits) => limits.Path.FeetOf(limits.Run);

    public Limits Plan(Dice dice, int leastMiles, int mostMiles)
    {
        double wanted = dice.Between(leastMiles * FeetPerMile, mostMiles * FeetPerMile);

        // Most walks in a yard end at a buffer stop, so the longer of two is taken.
        Limits[] trips = [Draw(dice, wanted), Draw(dice, wanted)];
        Limits best = trips.MaxBy(FeetOf);
        return FeetOf(best) >= LeastFeet ? best : _fallback;
    }

    private Limits Draw(Dice dice, double feet)
    {
        int found = Array.BinarySearch(_feetSoFar, dice.Share() * _feetSoFar[^1]);
        var first = new Step(_rails[found >= 0 ? found : ~found], dice.Chance(0.5));
        double skipped = dice.Chance(0.3) ? 0 : dice.Share() * 0.9 * first.Rail.Feet;
        var path = new Itinerary(Walk(first, skipped + feet, dice));
        long start = path.Ahead(0, skipped);
        return new Limits(path, new Interval(start, path.Ahead(start, feet)));
    }

    private static List<Step> Walk(Step step, double feet, Dice dice)
    {
        List<Step> steps = [step];
        HashSet<string> met = [step.EntryNode, step.ExitNode];
        for (double gone = step.Rail.Feet; gone < feet; gone += step.Rail.Feet)
        {
            List<Step> open = step.Onward.FindAll(next => next.Rail.Data.Qmb && !met.Contains(next.ExitNode));
            if (open.Count == 0)
            {
                break;
            }

            // Trains keep to track that leads on, and take about one siding in three.
            List<Step> through = open.FindAll(next => next.Onward.Count > 0);
            List<Step> choice = through.Count > 0 && dice.Chance(0.95) ? through : open;
            step = dice.Chance(0.35) ? choice[^1] : choice[0];
            steps.Add(step);
            met.Add(step.ExitNode);
        }

        return steps;
    }
}
