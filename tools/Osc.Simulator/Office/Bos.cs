using Osc.Messages;

namespace Osc.Simulator;

/// <summary>
/// The back office server: it converts and addresses what goes to trains, and sends again what is not answered.
/// </summary>
internal sealed class Bos(World world, Saboteur saboteur)
{
    /// <summary>
    /// TBC_5. After so many unanswered messages the BOS waits, until the checker has surely given the train up too.
    /// </summary>
    private const int UnansweredLimit = 3;

    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromSeconds(200);

    public static bool CanSend(Train train) => train.IsLive && (!train.IsEnforcing || train.Unanswered < UnansweredLimit);

    /// <summary>A 01051 for these limits, with segments cut at the switching limits.</summary>
    public static MovementAuthority Compose(PtceaTerms terms, Limits limits, Interval switching = default)
    {
        Interval run = limits.Run;
        Interval[] parts = switching.IsEmpty ? [run] : [run with { To = switching.From }, switching, run.Beyond(switching.To)];
        var all = parts.SelectMany(part =>
            (limits with { Run = part }).Convert().Select(piece => (piece, Both: part == switching))).ToList();
        return new MovementAuthority(
            terms with { Segments = [.. all.Select(item => new AuthoritySegment(item.piece.Segment, item.Both))] },
            [.. all.Select(item => item.piece.Conversion)]);
    }

    public bool IsOverdue(Train train, TimeSpan sentAt) =>
        world.Now - sentAt > TimeSpan.FromSeconds(train.IsEnforcing ? 25 : 180);

    public void Attend(Train train)
    {
        if (train.Link.Silent && train.Unanswered >= UnansweredLimit && world.Now - train.LastSent > GiveUpAfter)
        {
            (train.Link.Silent, train.Link.ByVoice) = (false, true);
            world.Tally.Note("radio failures");
        }
    }

    public void Issue(Train train, Warrant warrant, PtceaTerms terms, Interval run)
    {
        MovementAuthority message = Compose(terms, train.Consist.Over(run), train.Switching);
        bool strikesFirst = world.Dice.Chance(0.75);
        if (strikesFirst)
        {
            saboteur.Strike(train, message, warrant, run);
        }

        if (world.Dice.Chance(0.3))
        {
            world.Exchange.Tell(new ManagerPtcea(message.Terms));
        }

        train.Link.Silent |= world.Scenario.SharedClock && world.Dice.Chance(world.Scenario.LinkFaults / 10)
            && MayFallSilent(train, run);
        train.Outdated = warrant.Active?.Message ?? train.Outdated;
        warrant.Held.Add(new Ptcea(message, run) { SentAt = world.Now });
        warrant.RollupWanted = null;
        train.Released = warrant == train.Warrants[0] ? run.From : train.Released;
        Transmit(train, message);
        if (!strikesFirst)
        {
            saboteur.Strike(train, null, warrant);
        }

        world.Tally.Note(terms.Kind switch
        {
            AuthorityKind.Exclusive => "exclusive PTCEAs",
            AuthorityKind.Joint => "joint PTCEAs",
            _ => "unidirectional PTCEAs",
        });
    }

    public void Resend(Train train, Warrant warrant)
    {
        warrant.Active!.SentAt = world.Now;
        world.Tally.Note("resends");
        Send(train, warrant.Active.Message);
    }

    public void SendVoid(Train train, Warrant warrant)
    {
        if (warrant.Void == VoidStage.Requested || (warrant.Void == VoidStage.Sent && IsOverdue(train, warrant.VoidSentAt)))
        {
            Send(train, warrant.VoidMessage!, warrant);
            (warrant.Void, warrant.VoidSentAt) = (VoidStage.Sent, world.Now);
        }
    }

    public void Send(Train train, OfficeMessage message, Warrant? warrant = null)
    {
        saboteur.Strike(train, message, warrant);
        Transmit(train, message);
    }

    /// <summary>
    /// A radio fails only as a plain extension goes out, so that the office has something to repeat and finds out.
    /// </summary>
    private static bool MayFallSilent(Train train, Interval run) =>
        train is { IsEnforcing: true, Unanswered: 0, Link.IsIdle: true, Overrun.IsEmpty: true, Switching.IsEmpty: true }
        && train.Warrants is [{ IsUnidirectional: true, Held: [{ Confirmed: true } held], RollupWanted: null }]
        && run.To > held.Run.To && held.Run.Covers(train.Reported);

    private void Transmit(Train train, OfficeMessage message)
    {
        if (message is not (OfficeSegmentPoll or CurrentDatasetList))
        {
            (train.Unanswered, train.LastSent) = (train.Unanswered + 1, world.Now);
        }

        world.Exchange.Send(
            Traffic.Of(train.Consist.Locomotive, message, train.IsEnforcing ? Expected.ToBos : Expected.ToCad), train.Link);
    }
}
