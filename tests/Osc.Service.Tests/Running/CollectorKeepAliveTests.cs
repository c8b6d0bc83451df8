using Microsoft.Extensions.Time.Testing;

namespace Osc.Service.Tests;

[Requirement("OSC-102")]
public sealed class CollectorKeepAliveTests
{
    [Theory]
    [InlineData(1000, new[] { 8, 24, 40, 56 })]
    [InlineData(25, new[] { 8, 24, 25, 40, 50 })]
    [InlineData(7, new[] { 7, 14, 21, 28, 35, 42, 49, 56 })]
    public void A_full_collection_is_added_only_where_20_seconds_could_pass_without_one(int runtimeEvery, int[] expected)
    {
        var clock = new FakeTimeProvider();
        var collections = new List<int>();
        int second = 0;
        using var keepAlive = new CollectorKeepAlive(clock, () => collections.Count, () => collections.Add(second));
        while (++second < 60)
        {
            clock.Advance(TimeSpan.FromSeconds(1));
            if (second % runtimeEvery == 0)
            {
                collections.Add(second);
            }
        }

        Assert.Equal(expected, collections);
    }
}
