using CsCheck;
using Osc.Simulator.Kernel;

namespace Osc.Simulator.Tests;

public class SearchTests
{
    [Theory]
    [InlineData(2, 5)]
    [InlineData(3, 4)]
    public void No_order_of_messages_leads_to_a_conflict(int trains, int depth)
    {
        SearchResult result = ExhaustiveSearch.Run(new Model(trains, SmallLayout.Subdivisions), depth);

        Assert.Null(result.Failure);
        Assert.Equal(depth, result.Depth);
        Assert.InRange(result.Refused, 1, result.Moves - result.States);
    }

    [Fact]
    public void The_search_catches_a_kernel_that_does_not_know_of_the_diamond()
    {
        var model = new Model(3, [.. SmallLayout.Subdivisions.Select(file => file with { Diamonds = [] })]);

        SearchResult result = ExhaustiveSearch.Run(model, depth: 6);

        Assert.Equal(4, result.Depth);
        Assert.Matches("^CROSS may use .* while (EAST|WEST) may use", result.Failure![^1]);
    }

    /// <summary>Goes far deeper than the search can. One kernel runs throughout; another is restored before every move.</summary>
    [Fact]
    public void On_long_random_walks_no_trains_conflict_and_a_restored_kernel_answers_alike()
    {
        var model = new Model(3, SmallLayout.Subdivisions);
        int approvals = 0;
        Gen.Int[0, 9_999].Array[150].Holds(count: 25, property: choices =>
        {
            Situation now = model.Start;
            KernelUnderTest running = model.KernelIn(now.Kernel);
            foreach (int choice in choices)
            {
                // Most orders are refused, so the trains' own moves and reports get half of the draws. CAD's voids end a walk.
                Move[] all = [.. now.Minds.SelectMany((mind, i) => model.MovesOf(i, mind))
                    .Where(move => move.What is not Messages.AuthorityVoidRequest || choice % 5 == 0)];
                Move[] trains = [.. all.Where(move => move.Input is null || move.What is Messages.LocomotiveMessage)];
                Move[] drawn = choice % 2 == 0 && trains.Length > 0 ? trains : all;
                Move move = drawn[choice / 10 % drawn.Length];
                Answer? answer = move.Input is null ? null : running.Decide(move.Input, Scenario.Epoch);
                Answer? restored = move.Input is null ? null : model.KernelIn(now.Kernel).Decide(move.Input, Scenario.Epoch);

                Assert.Equal(answer?.ToString(), restored?.ToString());
                Assert.Equal(answer?.Released, restored?.Released);
                Assert.True(answer?.Verdict != Answer.Rejected || running.Capture().HasSameRecordsAs(now.Kernel));
                now = answer?.Verdict == Answer.Rejected ? now
                    : new Situation(running.Capture(), [.. now.Minds.Select((mind, i) => i == move.Actor ? move.Then : mind)]);
                Assert.Null(model.Conflict(now.Minds));
                approvals += answer?.Verdict == Answer.Approved ? 1 : 0;
            }
        });

        Assert.True(approvals > 100, $"only {approvals} approvals");
    }
}
