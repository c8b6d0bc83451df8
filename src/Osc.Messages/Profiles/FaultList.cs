using Osc.Files;

namespace Osc.Messages;

/// <summary>Collects the faults of a profile, so that one does not hide the next.</summary>
internal sealed class FaultList
{
    private readonly List<string> _faults = [];

    public int Count => _faults.Count;

    /// <summary>A fault in a group is met at each use of the group, and listed once.</summary>
    public IReadOnlyList<string> Distinct() => [.. _faults.Distinct()];

    public void Add(string fault) => _faults.Add(fault);

    public void Try(Action read)
    {
        try
        {
            read();
        }
        catch (InputException e)
        {
            Add(e.Message);
        }
    }
}
