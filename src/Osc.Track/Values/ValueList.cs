using System.Collections;
using System.Runtime.CompilerServices;

namespace Osc.Track;

/// <summary>
/// An immutable list that is equal to another with equal items, so that records which hold one compare by content.
/// </summary>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
public readonly struct ValueList<T> : IReadOnlyList<T>, IEquatable<ValueList<T>>
{
    private readonly ImmutableArray<T> _items;

    internal ValueList(ImmutableArray<T> items) => _items = items;

    public int Count => Items.Length;

    public bool IsEmpty => Items.IsEmpty;

    private ImmutableArray<T> Items => _items.IsDefault ? [] : _items;

    public T this[int index] => Items[index];

    public static bool operator ==(ValueList<T> a, ValueList<T> b) => a.Equals(b);

    public static bool operator !=(ValueList<T> a, ValueList<T> b) => !a.Equals(b);

    public ReadOnlySpan<T> AsSpan() => Items.AsSpan();

    public ValueList<T> Add(T item) => new(Items.Add(item));

    public ValueList<T> Join(ValueList<T> after) => IsEmpty ? after : new(Items.AddRange(after.Items));

    /// <summary>Puts the item in place of the first that it replaces, or else at the end.</summary>
    public ValueList<T> Put(T item, Func<T, bool> replaces)
    {
        for (int i = 0; i < Count; i++)
        {
            if (replaces(Items[i]))
            {
                return new(Items.SetItem(i, item));
            }
        }

        return Add(item);
    }

    public ValueList<T> RemoveAll(Func<T, bool> match)
    {
        if (!Exists(match))
        {
            return this;
        }

        ImmutableArray<T>.Builder kept = ImmutableArray.CreateBuilder<T>(Count - 1);
        foreach (T item in Items)
        {
            if (!match(item))
            {
                kept.Add(item);
            }
        }

        return new(kept.DrainToImmutable());
    }

    public ValueList<TResult> ConvertAll<TResult>(Func<T, TResult> convert) => new(ImmutableArray.CreateRange(Items, convert));

    public bool Exists(Func<T, bool> match) => Items.Any(match);

    public T? Find(Func<T, bool> match) => Items.FirstOrDefault(match);

    public ImmutableArray<T>.Enumerator GetEnumerator() => Items.GetEnumerator();

    public bool Equals(ValueList<T> other) => AsSpan().SequenceEqual(other.AsSpan());

    public override bool Equals(object? obj) => obj is ValueList<T> other && Equals(other);

    public override int GetHashCode() => Items.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join("; ", this);

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable)Items).GetEnumerator();
}

public static class ValueList
{
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items) => new(ImmutableArray.Create(items));
}
