using CsCheck;

namespace Osc.Checker.Tests;

/// <summary>Messages that come twice, late, out of order or from the wrong locomotive never free track.</summary>
[Requirement("DR-1")]
[Requirement("DR-2")]
[Requirement("DR-20")]
public class DisorderPropertyTests
{
    private static readonly PtceaId First = new(1, 1);

    /// <summary>What Q101's locomotive says in one run, in order, with CAD's and the BOS's part between.</summary>
    private static readonly (Action<Office>? Before, LocomotiveMessage Said)[] Run =
    [
        (office => office.Ask(Q, 1, "MAIN 1>6"), new AuthorityConfirmation(First, Ack.Acknowledged)),
        (null, new PositionReport(At("MAIN 2.2"), At("MAIN 1.2"), Length.FromFeet(30))),
        (null, new Rollup(First, At("MAIN 2"), true)),
        (office => office.Modify(Q, 1, 2, "MAIN 2>5"), new AuthorityConfirmation(new(1, 2), Ack.Acknowledged)),
        (null, new ViolationReport(Q, At("MAIN 5.1"), At("MAIN 4.1"), At("MAIN 5"), Length.Zero)),
        (null, new ViolationCleared(ViolationClearedReason.HasAuthority)),
        (office => office.Modify(Q, 1, 3, "MAIN 2>9"), new AuthorityConfirmation(new(1, 3), Ack.Acknowledged)),
        (office => Void(office, CrewActionRequired.Acknowledge), new VoidConfirmation(new(1, 3), Ack.Acknowledged)),
        (null, new CrewAcknowledgement(new(1, 3), CrewAction.Reject)),
        (office => Void(office, CrewActionRequired.None), new PositionReport(At("MAIN 9.1"), At("MAIN 8.1"), Length.Zero)),
        (null, new ViolationReport(Q, At("MAIN 9.3"), At("MAIN 8.3"), At("MAIN 9"), Length.Zero)),
        (null, new Rollup(new(1, 3), At("MAIN 7"), false)),
    ];

    [Fact]
    public void At_any_point_of_a_run_no_repeat_and_no_other_locomotive_frees_track() =>
        Gen.Select(Gen.Int[1, Run.Length], Gen.Select(Gen.Int[0, 99], Gen.Bool).Array[1, 12]).Holds(trial =>
        {
            (int steps, (int Index, bool Foreign)[] noise) = trial;
            (Office office, EmpInput[] said) = Play(steps, _ => true);
            Extent before = Claimed(office);
            foreach ((int index, bool foreign) in noise)
            {
                _ = foreign ? office.From(Z, Run[index % Run.Length].Said) : office.Send(said[index % steps]);
                Assert.True(Claimed(office).Covers(before), $"freed {before.Except(Claimed(office))}");
            }
        });

    [Fact]
    public void Whichever_messages_are_lost_and_come_late_the_train_keeps_all_that_it_would_have_had() =>
        Gen.Select(Gen.Bool.Array[Run.Length], Gen.Shuffle(Enumerable.Range(0, Run.Length).ToArray())).Holds(trial =>
        {
            (bool[] onTime, int[] order) = trial;
            (Office office, EmpInput[] said) = Play(Run.Length, step => onTime[step] || step == 8);
            Array.ForEach(order, step => office.Send(said[step]));
            Assert.Null(office.Checker.SafeStateCause);
            Assert.True(
                Claimed(office).Covers(office.Checker.Track.FindExtent(Over("MAIN 7>9.3"), [])!), $"left with {Claimed(office)}");
        });

    private static (Office Office, EmpInput[] Said) Play(int steps, Func<int, bool> arrives)
    {
        var office = new Office { ComparesWithRestored = false };
        office.Start(Q);
        office.Start(Z);
        var said = new EmpInput[steps];
        for (int step = 0; step < steps; step++)
        {
            Run[step].Before?.Invoke(office);
            said[step] = office.Emp(LocoOf(Q), Run[step].Said);
            _ = arrives(step) ? office.Send(said[step]) : office.Wait(1);
        }

        return (office, said);
    }

    private static void Void(Office office, CrewActionRequired crew)
    {
        office.CadVoid(Q, 1);
        office.Void(Q, 1, 3, crew);
    }

    private static Extent Claimed(Office office) => office[Q].HeldTrack().Union(office[Q].ProtectedTrack());
}
