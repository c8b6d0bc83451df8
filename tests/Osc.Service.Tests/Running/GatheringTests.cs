namespace Osc.Service.Tests;

[Requirement("OSC-102")]
public sealed class GatheringTests
{
    [Theory]
    [InlineData(0.4, 0.4, 0)]
    [InlineData(1.9, 1.9, 0)]
    [InlineData(0.4, 90, 0)]
    [InlineData(90, 0.4, 0)]
    [InlineData(2, 2, 1)]
    [InlineData(6, 90, 3)]
    [InlineData(90, 6, 3)]
    [InlineData(5000, 5000, 10)]
    public void Senders_are_waited_for_only_behind_a_disk_that_stays_slow_and_only_briefly(
        double earlierMs, double lastMs, double patienceMs)
    {
        var gathering = new Gathering();

        gathering.Flushed(TimeSpan.FromMilliseconds(earlierMs));
        gathering.Flushed(TimeSpan.FromMilliseconds(lastMs));

        Assert.Equal(TimeSpan.FromMilliseconds(patienceMs), gathering.Patience);
    }
}
