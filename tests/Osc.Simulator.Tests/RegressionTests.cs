namespace Osc.Simulator.Tests;

/// <summary>The smallest log of each fault that a campaign has found in the checker.</summary>
public class RegressionTests
{
    private const string Folder = "tests/Osc.Simulator.Tests/Regressions";

    [Theory]
    [Requirement("DR-28")]
    [InlineData("leader-through-an-occupied-siding", "tests/acceptance/track")]
    [InlineData("leader-in-a-balloon-loop", $"{Folder}/balloon-loop")]
    public void A_follower_keeps_its_leader_where_their_routes_part_and_join(string log, string track)
    {
        string text = File.ReadAllText(Repository.PathOf($"{Folder}/{log}.jsonl"));

        Assert.Empty(SimRun.Unmet(SimRun.ReadLog(text), Repository.PathOf(track)));
    }
}
