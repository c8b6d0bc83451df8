using System.Reflection;

namespace Osc.Checker.Tests;

/// <summary>These damage what every checker in the process shares, so no other test runs beside them.</summary>
[CollectionDefinition(nameof(KnownAnswerTests), DisableParallelization = true)]
public class RunsAlone;

[Collection(nameof(KnownAnswerTests))]
[Requirement("OSC-107", "known-answers")]
public class KnownAnswerTests
{
    private const BindingFlags Shared = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly Office _office = Office.ToDamage(Q);

    [Fact]
    public void A_wrong_footer_CRC_is_found_at_start_up_and_by_the_timed_test()
    {
        // The compiler keeps the function that the test is given in a field of its own.
        FieldInfo function = typeof(KnownAnswers).GetNestedTypes(Shared).SelectMany(type => type.GetFields(Shared))
            .Single(field => field.FieldType == typeof(Func<ReadOnlySpan<byte>, uint>));
        object? right = function.GetValue(null);
        LatchesWhile(
            () => function.SetValue(null, new Func<ReadOnlySpan<byte>, uint>(data => (uint)data.Length)),
            () => function.SetValue(null, right),
            "the EMP CRC failed its known-answer test");
    }

    [Fact]
    public void The_conflict_channels_are_questioned_at_start_up_and_by_the_timed_test()
    {
        var railroad = (TrackDatabase)typeof(KnownAnswers).GetField("Track", Shared)!.GetValue(null)!;
        Block siding = railroad.FindBlock(new(1, 1003))!;
        ValueList<Fouling> right = siding.Foulings;
        LatchesWhile(
            () => Memory.Write(siding, "Foulings", default(ValueList<Fouling>)),
            () => Memory.Write(siding, "Foulings", right),
            "the CRC of the track data of block 1003 of subdivision 1 is wrong");
    }

    [Fact]
    public void A_RIC_that_no_longer_gives_its_check_value_is_found_by_the_timed_test()
    {
        Memory.Write(_office.Checker.Settings.Ric, "Check", 0u);
        _office.Wait(60).Latched("the RIC CRC failed its known-answer test");
    }

    private void LatchesWhile(Action damage, Action repair, string cause)
    {
        damage();
        try
        {
            Assert.Equal(cause, new Office().Checker.SafeStateCause);
            _office.Wait(60).Latched(cause);
        }
        finally
        {
            repair();
        }
    }
}
