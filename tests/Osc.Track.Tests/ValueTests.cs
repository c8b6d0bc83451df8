namespace Osc.Track.Tests;

public class ValueTests
{
    [Theory]
    [InlineData(1, 2, true, false)]
    [InlineData(2, 2, false, false)]
    [InlineData(3, 2, false, true)]
    public void Lengths_and_offsets_compare_to_the_millionth_of_a_foot(long a, long b, bool less, bool more)
    {
        (Length x, Length y, Offset p, Offset q) = (new(a), new(b), new(a), new(b));
        Assert.Equal((less, !more, !less, more, a.CompareTo(b)), (x < y, x <= y, x >= y, x > y, x.CompareTo(y)));
        Assert.Equal((less, !more, !less, more, a.CompareTo(b)), (p < q, p <= q, p >= q, p > q, p.CompareTo(q)));
    }

    [Fact]
    public void Feet_are_kept_and_said_to_a_thousandth() =>
        Assert.Equal("12,345.679 ft", $"{Length.FromFeet(12_345.6789m)}");

    [Fact]
    public void A_distance_that_overflows_is_an_error_and_never_wraps_round() =>
        Assert.Throws<OverflowException>(() => new Length(long.MaxValue) + new Length(1));

    [Fact]
    public void Lists_are_values()
    {
        ValueList<int> list = [1, 2, 3];
        Assert.Equal([[1, 9, 3], [1, 2, 3, 9]], new[] { list.Put(9, item => item == 2), list.Put(9, item => item == 7) });
        Assert.Equal([[1, 2, 3, 4], [1, 2, 3]], new[] { list.Join([4]), default(ValueList<int>).Join(list) });
        Assert.Equal((2, 0), (list.Find(item => item > 1), list.Find(item => item > 3)));
        Assert.Equal((2, 0), (list.Find(1, (item, key) => item > key), list.Find(3, (item, key) => item > key)));
        Assert.True(list != [1, 2] && list.Equals((object)list.Join([])) && !list.Equals("1; 2; 3"));
    }

    [Fact]
    public void Equal_lists_are_one_key() =>
        Assert.Single(new HashSet<ValueList<int>> { ValueList.Create([1]).Add(2), ValueList.Create([1, 2]) });

    [Fact]
    public void A_list_of_any_length_behaves_as_an_array_that_never_changes()
    {
        foreach (int length in Enumerable.Range(0, 21))
        {
            int[] items = [.. Enumerable.Range(1, length)];
            ValueList<int> list = length == 0 ? default : [.. items];
            Assert.Equal(items.Where(item => item != 2), list.RemoveAll(item => item == 2));
            Assert.Equal(items.Select(item => -item), list.ConvertAll(item => -item));
            Assert.Equal(items.Skip(1).Prepend(99), list.Put(99, _ => true));
            Assert.Equal(items.Concat(items), list.Join(list));
            Assert.Equal((length > 0, items.FirstOrDefault()), (list.Exists(item => item == 1), list.Find(_ => true)));
            Assert.Equal((length, length == 0), (list.Count, list.IsEmpty));
            Assert.Equal(items, list);
        }
    }
}
