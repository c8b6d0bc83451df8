using System.IO.Hashing;
using Osc.Checker;
using Osc.Messages;

namespace Osc.Simulator.Kernel;

/// <summary>The real kernel, with the reference profile and default settings. Nothing else in the simulator touches it.</summary>
public sealed class KernelUnderTest
{
    private static readonly CheckerSettings Settings = new();

    private readonly KernelTrack _track;
    private SafetyChecker _checker;

    public KernelUnderTest(KernelTrack track)
        : this(track, null)
    {
    }

    private KernelUnderTest(KernelTrack track, CheckerState? state)
    {
        _track = track;
        _checker = Start(state);
    }

    public Answer Decide(Input input, DateTimeOffset at)
    {
        Decision decision = _checker.Decide(input, at);
        return new Answer(decision.Verdict.Name())
        {
            SentTo = decision.Release?.To.Name(),
            Released = decision.Release?.Message.ToArray(),
            Events = [.. decision.Events.Select(report => report.Id.Code())],
            Reasons = [.. decision.Reasons.Select(reason => reason.Code.Name())],
            Detail = string.Join("; ", decision.Reasons.Select(reason => reason.Detail)),
        };
    }

    /// <summary>Goes on from a snapshot that has been written out and read back, as after a restart.</summary>
    public void Restart() =>
        _checker = Start(StateSnapshot.Read(StateSnapshot.Write(_checker.Capture()), _track.Database));

    public KernelState Capture() => new(_checker.Capture());

    public KernelUnderTest Fork(KernelState state) => new(_track, state.State);

    private SafetyChecker Start(CheckerState? state) => new(_track.Database, Profile.Reference, Settings, state);
}

/// <summary>The kernel's records at one instant.</summary>
public sealed class KernelState
{
    internal KernelState(CheckerState state) => State = state;

    internal CheckerState State { get; }

    public bool HasSameRecordsAs(KernelState other) =>
        State.Trains == other.State.Trains && State.Bulletins == other.State.Bulletins;

    /// <summary>
    /// Equal for states that act alike while no time passes: it leaves out event numbers and waits for answers.
    /// </summary>
    public UInt128 Fingerprint() => XxHash128.HashToUInt128(StateSnapshot.Write(State with
    {
        Counters = default,
        Trains = [.. State.Trains.Select(train =>
            train with { Onboard = train.Onboard is { } onboard ? onboard with { AnswersDue = [] } : null })],
    }));
}
