namespace Osc.Store;

/// <summary>The numbers are stored.</summary>
internal enum InputKind
{
    Tick = 0,
    Emp = 1,
    Cad = 2,
    Manager = 3,
}

/// <summary>An input as the journal keeps it: EMP bytes exactly as they came, and CAD and Manager messages as JSON.</summary>
[Requirement("OSC-16")]
[Requirement("OSC-100")]
internal readonly record struct RecordedInput(InputKind Kind, ReadOnlyMemory<byte> Bytes)
{
    public static RecordedInput Of(Input input) => input switch
    {
        EmpInput emp => new(InputKind.Emp, emp.Bytes),
        Tick => new(InputKind.Tick, default),
        _ => new(input is CadMessage ? InputKind.Cad : InputKind.Manager, OfficeJson.ToUtf8(input)),
    };

    public Input Read(long sequence)
    {
        try
        {
            return Kind switch
            {
                InputKind.Tick => new Tick(),
                InputKind.Emp => new EmpInput(Bytes),
                InputKind.Cad => OfficeJson.ReadCad(Bytes),
                InputKind.Manager => OfficeJson.ReadManager(Bytes),
                _ => throw new InputException("its input is of an unknown kind"),
            };
        }
        catch (InputException e)
        {
            throw new JournalDamagedException(sequence, $"cannot be understood: {e.Message}");
        }
    }
}
