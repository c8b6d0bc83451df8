using System.Reflection;
using System.Text;
using CsCheck;

namespace Osc.Store.Tests;

[Requirement("OSC-85")]
public sealed class SnapshotTests
{
    private static readonly TrackDatabase Track = Railroad.Configuration.Track;

    /// <summary>The states are made from the records' own properties, so that a new one which is not stored fails here.</summary>
    [Fact]
    public void Every_property_of_the_state_comes_back() => Gen.Int.Holds(
        seed =>
        {
            var state = (CheckerState)Any(typeof(CheckerState), new Random(seed), mayBeNull: false)!;
            Assert.Equal(Text(state), Text(StateReader.Read(Write(state), Track)));
        },
        count: 60);

    [Fact]
    public void A_state_that_is_cut_short_is_refused_wherever_it_ends()
    {
        byte[] bytes = Write(AfterHeadOn());
        Assert.All(
            Enumerable.Range(0, bytes.Length),
            length => Assert.Throws<InputException>(() => StateReader.Read(bytes.AsMemory(..length), Track)));
    }

    [Fact]
    public void A_state_on_other_track_is_refused()
    {
        TrackDatabase other = TrackDatabase.Of([new SubdivisionData("XRR", 1, "Other", 1,
            [new BlockData(1001, "MAIN", "A", "B", Length.FromFeet(5280), true, "", "",
                [new(Offset.Zero, 0), new(Offset.FromFeet(5280), 10_000)], [])], [], [])]);
        CheckerState state = AfterHeadOn();
        Train switching = new(1, "Q101", [], Length.Zero) { SwitchingLimits = state.Trains[0].HeldTrack() };

        Assert.EndsWith(
            "is not a route on this track data",
            Assert.Throws<InputException>(() => StateReader.Read(Write(state), other)).Message);
        Assert.Equal(
            "the checker's saved state cannot be read: it names a part of block 1001 of subdivision 101 that this track data lacks",
            Assert.Throws<InputException>(() => StateReader.Read(Write(new CheckerState(default, [switching], [])), other)).Message);
    }

    [Fact]
    [Requirement("OSC-107", "authority-crc")]
    public void A_state_that_is_damaged_in_memory_is_not_saved()
    {
        CheckerState state = AfterHeadOn();
        var checkpoint =
            new Checkpoint(default, ConfigurationEntry.Of(default, Railroad.Configuration), state, CorrespondenceState.Empty);
        Assert.Equal(Text(state), Text(Snapshot.Read(checkpoint.ToSnapshot(new PayloadWriter()).ToArray()).ReadState(Track)));

        typeof(Train).GetProperty(nameof(Train.Length))!.SetValue(state.Trains[0], Length.Zero);

        Assert.Throws<InvalidOperationException>(() => checkpoint.ToSnapshot(new PayloadWriter()));
    }

    private static CheckerState AfterHeadOn()
    {
        var checker = new SafetyChecker(Track, Profile.Reference, new CheckerSettings());
        Array.ForEach(Railroad.HeadOn, entry => checker.Decide(entry.Input, entry.At));
        return checker.Capture();
    }

    private static byte[] Write(CheckerState state) => new PayloadWriter().State(state).Take();

    private static string Text(CheckerState state) => Encoding.UTF8.GetString(StateSnapshot.Write(state));

    private static object? Any(Type type, Random random, bool mayBeNull)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return true switch
        {
            _ when mayBeNull && random.Next(4) == 0 => null,
            _ when type == typeof(bool) => random.Next(2) == 0,
            _ when type == typeof(string) => $"É{random.Next()}",
            _ when type == typeof(int) => random.Next(int.MinValue, int.MaxValue),
            _ when type == typeof(long) => random.NextInt64(long.MinValue, long.MaxValue),
            _ when type == typeof(uint) => (uint)random.NextInt64(1L << 32),
            _ when type == typeof(ushort) => (ushort)random.Next(1 << 16),
            _ when type.IsEnum => Enum.GetValues(type) is var values ? values.GetValue(random.Next(values.Length)) : null,
            _ when type == typeof(DateTimeOffset) =>
                new DateTimeOffset(random.NextInt64(DateTimeOffset.MaxValue.UtcTicks), TimeSpan.Zero),
            _ when type == typeof(ReadOnlyMemory<byte>) => new ReadOnlyMemory<byte>(BitConverter.GetBytes(random.Next())),
            _ when type == typeof(Route) => AnyRoute(random),
            _ when type == typeof(Extent) => random.Next(4) == 0 ? Extent.Empty : AnyRoute(random).Extent,
            _ when type.IsGenericType => typeof(SnapshotTests)
                .GetMethod(nameof(AnyList), BindingFlags.NonPublic | BindingFlags.Static)!
                .MakeGenericMethod(type.GetGenericArguments()).Invoke(null, [random]),
            _ => AnyRecord(type, random),
        };
    }

    private static ValueList<T> AnyList<T>(Random random) =>
        [.. Enumerable.Range(0, random.Next(3)).Select(_ => (T)Any(typeof(T), random, mayBeNull: false)!)];

    private static Route AnyRoute(Random random) =>
        Track.FindRoute([new Segment(101, "MAIN", new((uint)random.Next(40_000)), new((uint)random.Next(50_000, 90_000)))], [])!;

    private static object AnyRecord(Type type, Random random)
    {
        object record = System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(type);
        foreach (PropertyInfo property in type.GetProperties().Where(property => property.CanWrite))
        {
            bool mayBeNull = new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
            property.SetValue(record, property.Name == "Type" && property.DeclaringType != type
                ? KindOfMessage(type)
                : Any(property.PropertyType, random, mayBeNull));
        }

        return record;
    }

    // A message's kind follows from its class, and is not stored.
    private static object KindOfMessage(Type type) =>
        type == typeof(ViolationReport) ? (ushort)2070 : type == typeof(AuthorityRequest) ? "authority" : "authority-void";
}
