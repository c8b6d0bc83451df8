using System.Collections;
using System.Runtime.CompilerServices;

namespace Osc.Track;

/// <summary>
/// An immutable list that is equal to another with equal items, so that records which hold one compare by content.
/// </summary>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
public readonly struct ValueList<T> : IReadOnlyList<T>, IEquatable<ValueList<T>>
{
    // Null in the default list, which is empty.
    private readonly T[]? _items;

    /// <param name="items">Nothing else may keep the array.</param>
    internal ValueList(T[] items) => _items = items;

    public int Count => _items?.Length ?? 0;

    public bool IsEmpty => Count == 0;

    public T this[int index] => AsSpan()[index];

    public static bool operator ==(ValueList<T> a, ValueList<T> b) => a.Equals(b);

    public static bool operator !=(ValueList<T> a, ValueList<T> b) => !a.Equals(b);

    public ReadOnlySpan<T> AsSpan() => _items;

    public ValueList<T> Add(T item) => new([.. AsSpan(), item]);

    public ValueList<T> Join(ValueList<T> after) =>
        IsEmpty ? after : after.IsEmpty ? this : new([.. AsSpan(), .. after.AsSpan()]);

    /// <summary>Puts the item in place of the first that it replaces, or else at the end.</summary>
    public ValueList<T> Put(T item, Func<T, bool> replaces)
    {
        int place = IndexOf(replaces);
        if (place < 0)
        {
            return Add(item);
        }

        T[] items = AsSpan().ToArray();
        items[place] = item;
        return new(items);
    }

    public ValueList<T> RemoveAll(Func<T, bool> match)
    {
        var kept = new ListBuilder<T>();
        foreach (T item in AsSpan())
        {
            if (!match(item))
            {
                kept.Add(item);
            }
        }

        return kept.Count == Count ? this : kept.ToList();
    }

    public ValueList<TResult> ConvertAll<TResult>(Func<T, TResult> convert)
    {
        var converted = new TResult[Count];
        for (int i = 0; i < converted.Length; i++)
        {
            converted[i] = convert(this[i]);
        }

        return new(converted);
    }

    public bool Exists(Func<T, bool> match) => IndexOf(match) >= 0;

    public T? Find(Func<T, bool> match) => IndexOf(match) is >= 0 and int place ? this[place] : default;

    /// <summary>For the searches that every message makes: a match that captures nothing costs no allocation.</summary>
    public T? Find<TKey>(TKey key, Func<T, TKey, bool> match)
    {
        foreach (T item in AsSpan())
        {
            if (match(item, key))
            {
                return item;
            }
        }

        return default;
    }

    public Enumerator GetEnumerator() => new(this);

    public bool Equals(ValueList<T> other) => _items == other._items || AsSpan().SequenceEqual(other.AsSpan());

    public override bool Equals(object? obj) => obj is ValueList<T> other && Equals(other);

    public override int GetHashCode() => this.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join("; ", this);

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => ((IEnumerable<T>)(_items ?? [])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<T>)this).GetEnumerator();

    private int IndexOf(Func<T, bool> match)
    {
        ReadOnlySpan<T> items = AsSpan();
        for (int i = 0; i < items.Length; i++)
        {
            if (match(items[i]))
            {
                return i;
            }
        }

        return -1;
    }

    public struct Enumerator(ValueList<T> list)
    {
        private int _passed;

        public readonly T Current => list[_passed - 1];

        public bool MoveNext() => _passed++ < list.Count;
    }
}

public static class ValueList
{
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items) => items.IsEmpty ? default : new(items.ToArray());
}
