using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Osc.Track;

/// <summary>Gathers items on the stack while they are few, so that a short list costs one allocation at most.</summary>
internal ref struct ListBuilder<T>
{
    private const int Few = 8;

    private InlineArray8<T> _few;
    private List<T>? _many;

    public int Count { get; private set; }

    [UnscopedRef]
    public Span<T> Items => _many is null ? _few[..Count] : CollectionsMarshal.AsSpan(_many);

    public void Add(T item)
    {
        if (Count < Few)
        {
            _few[Count] = item;
        }
        else
        {
            (_many ??= [.. _few]).Add(item);
        }

        Count++;
    }

    public ValueList<T> ToList() => ValueList.Create<T>(Items);
}
