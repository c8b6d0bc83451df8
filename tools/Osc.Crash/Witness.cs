using System.Collections.Concurrent;
using Osc.Track;

namespace Osc.Crash;

/// <summary>What the senders have been told, kept apart from the checker's own records so that the two can be compared.</summary>
internal sealed class Witness
{
    private readonly Lock _gate = new();
    private readonly HashSet<string> _acknowledged = [];
    private readonly Dictionary<uint, (string Train, Segment Limits)> _holding = [];
    private readonly HashSet<uint> _freed = [];
    private readonly HashSet<string> _signed = [];
    private int _acknowledgements;

    public ConcurrentQueue<string> Faults { get; } = new();

    public int Acknowledgements => Volatile.Read(ref _acknowledgements);

    public int Signatures => _signed.Count;

    public void Acknowledged(Input input)
    {
        lock (_gate)
        {
            _acknowledged.Add(NameOf(input));
            _acknowledgements++;
        }
    }

    public void Freed(uint authority)
    {
        lock (_gate)
        {
            _holding.Remove(authority);
            _freed.Add(authority);
        }
    }

    public void Signed(DecodedMessage message)
    {
        lock (_gate)
        {
            _signed.Add(Convert.ToHexString(message.Emp.Bytes.Span));
            if (message.Message is not MovementAuthority { Terms: var terms })
            {
                return;
            }

            Segment limits = terms.Segments[0].Segment;
            if (_freed.Contains(terms.Id.Authority))
            {
                Faults.Enqueue($"authority {terms.Id} was sent again after its void");
            }

            foreach ((string train, _) in _holding.Values.Where(
                other => other.Train != terms.Train && Overlap(other.Limits, limits)))
            {
                Faults.Enqueue($"an overlap was signed: {terms.Id} of {terms.Train}, against {train}");
            }

            _holding[terms.Id.Authority] = (terms.Train, limits);
        }
    }

    /// <param name="inputs">Every input in the store.</param>
    /// <param name="released">Every message, in hex, that the store's record signs.</param>
    public void Compare(IEnumerable<Input> inputs, IEnumerable<string> released)
    {
        foreach (string lost in _acknowledged.Except(inputs.Where(input => input is not Tick).Select(NameOf)))
        {
            Faults.Enqueue($"an acknowledged input is not in the store: {lost}");
        }

        foreach (string lost in _signed.Except(released))
        {
            Faults.Enqueue($"an approval that was sent is not in the store: {lost}");
        }
    }

    private static string NameOf(Input input) =>
        input is EmpInput emp
            ? Convert.ToHexString(emp.Bytes.Span)
            : System.Text.Encoding.UTF8.GetString(OfficeJson.ToUtf8(input));

    private static bool Overlap(Segment a, Segment b) => a.Subdivision == b.Subdivision
        && Math.Max(Math.Min(a.From.Units, a.To.Units), Math.Min(b.From.Units, b.To.Units))
        < Math.Min(Math.Max(a.From.Units, a.To.Units), Math.Max(b.From.Units, b.To.Units));
}
