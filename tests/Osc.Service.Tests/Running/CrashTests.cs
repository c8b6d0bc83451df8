using Osc.Crash;

namespace Osc.Service.Tests;

[Requirement("DR-40")]
[Requirement("OSC-85")]
public sealed class CrashTests
{
    [SkippableFact]
    public async Task Killing_the_real_process_under_load_loses_nothing_and_signs_no_overlap()
    {
        Skip.If(OperatingSystem.IsWindows(), "It uses Unix signals.");
        using var folder = new TempFolder();

        TrialReport report = await new Trial(folder.Path, seed: 1).RunAsync(kills: 3);

        Assert.True(report.Faults.Count == 0, string.Join('\n', report.Faults));
        Assert.Equal(3, report.Kills);
        Assert.InRange(report.Signed, 8, int.MaxValue);
    }

    [Fact]
    public void The_witness_finds_an_overlap_a_stale_approval_and_whatever_the_store_lacks()
    {
        var witness = new Witness();
        var acknowledged = new EmpInput(Traffic.Active(1));
        byte[][] authorities = [Traffic.Authority(1, 1, 5), Traffic.Authority(2, 9, 5), Traffic.Authority(3, 5, 4)];
        DecodedMessage[] signed = [.. authorities.Select(bytes => Profile.Reference.Decode(bytes))];
        witness.Acknowledged(acknowledged);
        witness.Signed(signed[0]);
        witness.Signed(signed[1]);
        witness.Compare([acknowledged], signed.Select(message => Convert.ToHexString(message.Emp.Bytes.Span)));
        Assert.Empty(witness.Faults);

        witness.Signed(signed[2]);
        witness.Freed(2);
        witness.Signed(signed[1]);
        witness.Compare([], signed[1..].Select(message => Convert.ToHexString(message.Emp.Bytes.Span)));

        Assert.Equal(
            ["an overlap was signed", "authority 2-1 was sent again after its void", "an acknowledged input is not in the store",
                "an approval that was sent is not in the store"],
            witness.Faults.Select(fault => fault.Split(':')[0]));
    }
}
