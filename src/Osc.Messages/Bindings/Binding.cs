namespace Osc.Messages;

/// <summary>Ties one of the checker's messages to the named fields that any profile must give it.</summary>
/// <param name="Type">The report's number.</param>
internal sealed record Binding(
    ushort Type, ImmutableArray<Need> Needs, Func<Row, BosMessage> Read, Func<Row, BosMessage, Row> Write)
{
    public static ImmutableArray<Binding> All { get; } = [.. OfficeBindings.All(), .. LocomotiveBindings.All()];

    public string Name => $"{Type:D5}";

    public bool IsFromLocomotive => Type >= 2000;

    public static Binding Of<T>(ushort type, ImmutableArray<Need> needs, Func<Row, T> read, Func<Row, T, Row> write)
        where T : BosMessage => new(type, needs, read, (row, message) => write(row, (T)message));
}
