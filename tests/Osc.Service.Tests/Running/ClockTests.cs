using System.Net;
using static Osc.Service.Tests.Traffic;

namespace Osc.Service.Tests;

[Requirement("DR-47")]
public sealed class ClockTests
{
    [Theory]
    [InlineData(365, "leapt")]
    [InlineData(-365, "behind the journal")]
    public async Task While_the_clock_is_wrong_nothing_is_taken_and_afterwards_nothing_is_stale_or_lost(int days, string cause)
    {
        await using var service = new RunningService { ClockLeap = TimeSpan.FromMinutes(2), RaceHold = Wait.Deadline / 2 };
        await service.StartAsync();
        Bos bos = await service.ConnectAsync();
        await service.EnforcingAsync(bos, 1);
        await bos.SendAsync(Authority(1, 1, 5));

        service.Clock.Set(Start.AddDays(days));

        await bos.ExpectNotTakenAsync(Active(1));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.SendAsync("/v1/cad", Request(1, 1, 5))).StatusCode);
        Assert.Contains(cause, service.Node.CannotSignBecause);
        service.Clock.Set(Start.AddMinutes(1));
        await Wait.Until(() => service.Node.CannotSignBecause is null);
        await service.PostAsync(Request(1, 1, 5));
        Assert.Equal("signed 1-1", await bos.OutcomeAsync());
    }
}
