using Osc.Messages;

namespace Osc.Simulator;

internal enum Equipment
{
    QmbWithVrtl,
    Qmb,

    /// <summary>Overlay PTC: it enforces, but is not QMB.</summary>
    Overlay,
    None,
}

/// <summary>A train and its trip, as both the office and the crew know them.</summary>
internal sealed record Consist(string Name, Locomotive? Locomotive, Equipment Equipment, int LengthFt, Limits Trip)
{
    /// <summary>What a rollup must leave beyond the train's length.</summary>
    public const int RollupMarginFt = 100;

    public Itinerary Path => Trip.Path;

    public bool IsQmb => Equipment is Equipment.QmbWithVrtl or Equipment.Qmb;

    /// <summary>The most track that the train holds once it has stopped at its To limit and rolled up.</summary>
    public int RoomFt => LengthFt + 300;

    private string Software => Equipment switch
    {
        Equipment.QmbWithVrtl => "QMB-VRTL-1",
        Equipment.Qmb => "QMB-1",
        _ => "OPTC-1",
    };

    /// <summary>What its locomotive says as it starts up.</summary>
    public LocomotiveMessage[] Initialization() => Locomotive is null
        ? []
        : [new SelectedTrainId(Name), new DepartureTestReport(Name, Passed: true, Software),
            new LocomotiveSystemState(Name, OnboardState.Active)];

    public Limits Over(Interval run) => new(Path, run);

    /// <summary>The furthest that a rollup may go, short of ending the authority.</summary>
    public long LastRollup(long to) => Path.Behind(to, LengthFt + RollupMarginFt + 0.001);

    /// <summary>The trip ends where all the track beyond is outside QMB territory.</summary>
    public bool LeavesTerritory() =>
        Trip.Run.To == Path.End && Path.Steps[^1].Onward is [_, ..] onward && onward.TrueForAll(step => !step.Rail.Data.Qmb);
}
