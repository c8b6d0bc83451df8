using Osc.Messages;

namespace Osc.Simulator;

/// <summary>
/// Enters what trains say in the office's records, and passes it to the checker with the verdict that it deserves.
/// </summary>
internal sealed class Ledger(World world, Datasets datasets, Saboteur saboteur)
{
    public void Hear(Train train, LocomotiveMessage message, Stamp stamp)
    {
        if (!train.IsLive)
        {
            return;
        }

        Expectation expect = Enter(train, message, stamp);
        if (train.IsEnforcing)
        {
            train.Unanswered = 0;
            string? note = expect.Reason is null ? null : "overtaken on its way";
            world.Exchange.Send(Traffic.Of(train.Consist.Locomotive, message, expect) with { Stamp = stamp, Note = note });
        }
        else if (expect == Expected.Accepted && ThroughCad(train.Name, message) is { } spoken)
        {
            // A dispatcher enters only what still applies.
            world.Exchange.Tell(spoken);
        }

        if (message is DatasetListRequest request)
        {
            datasets.Answer(train, request.Subdivision);
        }
        else if (message is VoidConfirmation or CrewAcknowledgement && expect == Expected.Accepted
            && train.Warrants is [{ Void: not VoidStage.None } held, ..])
        {
            // An answer that does not yet free the track is where an office is most likely to free it.
            saboteur.Strike(train, null, held);
        }
    }

    /// <summary>Ends an authority, and all that was cut from it.</summary>
    public static void Close(Train train, Warrant warrant)
    {
        train.Outdated = warrant.Active!.Message;
        train.Warrants.Remove(warrant);
    }

    /// <summary>What the dispatcher enters when a crew says this by voice.</summary>
    public static CadMessage? ThroughCad(string train, LocomotiveMessage message) => message switch
    {
        AuthorityConfirmation readBack => new CadAuthorityConfirmation(train, readBack.Id, Void: false),
        VoidConfirmation readBack => new CadAuthorityConfirmation(train, readBack.Id, Void: true),
        Rollup rollup => new CadRollup(train, rollup.Id, rollup.From),
        BulletinConfirmation readBack => new CadBulletinConfirmation(train, readBack.Bulletin),
        _ => null,
    };

    private Expectation Enter(Train train, LocomotiveMessage message, Stamp stamp) => message switch
    {
        PositionReport report => Place(train, report, stamp),
        Rollup rollup => RollUp(train, rollup),
        AuthorityConfirmation answer => Confirm(train, answer.Id),
        VoidConfirmation answer => AnswerVoid(train, answer.Id, VoidStage.Sent),
        CrewAcknowledgement answer => AnswerVoid(train, answer.Id, VoidStage.AwaitingCrew),
        BulletinConfirmation answer => ConfirmBulletin(train, answer.Bulletin),
        BulletinCrewAcknowledgement or BulletinCancellationConfirmation => Expected.Either,
        ViolationReport => Violate(train, begins: true),
        ViolationCleared => Violate(train, begins: false),
        _ => Expected.Accepted,
    };

    private static Expectation Place(Train train, PositionReport report, Stamp stamp)
    {
        if (stamp.Number < train.LastReport?.Number)
        {
            return Expected.Rejected("stale");
        }

        Itinerary path = train.Path;
        var body = new Interval(path.Find(report.Rear)!.Value, path.Find(report.Head)!.Value);
        double feet = (double)report.Uncertainty.Feet;
        train.Reported = feet == 0 ? body : new Interval(path.Behind(body.From, feet), path.Ahead(body.To, feet));
        bool repeated = stamp == train.LastReport;
        train.LastReport = stamp;
        if (!repeated && train.Warrants is [{ Void: VoidStage.AwaitingPosition } left, ..]
            && train.Reported.From >= left.Limits.To
            && stamp.Time > left.VoidAnsweredAt + TimeSpan.FromSeconds(1))
        {
            Close(train, left);
        }

        return Expected.Accepted;
    }

    private static Expectation RollUp(Train train, Rollup rollup)
    {
        Warrant? warrant = WarrantOf(train, rollup.Id);
        if (warrant?.Active is not { } active || active.Terms.Id != rollup.Id)
        {
            return Expected.Rejected(train.Switching.IsEmpty ? "not-active" : null);
        }

        if (warrant.Void != VoidStage.None)
        {
            // Only an overlay train's request can cross a void, and a request frees nothing.
            return Expected.Either;
        }

        long from = train.Path.Find(rollup.From)!.Value;
        if (from < active.Run.From)
        {
            return Expected.Rejected("rollup-limit", 6);
        }

        active.Named = true;
        train.LastRollupHadVrtl = rollup.Vrtl && train.IsEnforcing;
        if (train is { IsEnforcing: true, Consist.IsQmb: false })
        {
            // A request that goes back on another is left for the train to repeat.
            warrant.RollupWanted = from > active.Run.From && !(from < warrant.RollupWanted) ? from : null;
            warrant.RollupsAsked.Add(from);
        }
        else if (from > active.Run.From)
        {
            Release(train, warrant, active, from);
        }

        return Expected.Accepted;
    }

    private static void Release(Train train, Warrant warrant, Ptcea active, long from)
    {
        train.Reported = train.Reported.From >= active.Run.From ? train.Reported.Beyond(from) : train.Reported;
        (train.Outdated, train.Released) = (active.Message, from);
        (active.Run, active.RolledUp) = (active.Run.Beyond(from), true);
        if (active.Run.IsEmpty)
        {
            Close(train, warrant);
        }
    }

    private static Expectation Confirm(Train train, PtceaId id)
    {
        Warrant? warrant = WarrantOf(train, id);
        if (warrant?.Held.Find(held => held.Terms.Id == id) is not { } ptcea || warrant.Void != VoidStage.None)
        {
            return Expected.Either;
        }

        ptcea.Confirmed = true;
        warrant.Held.RemoveAll(held => held.Terms.Id.Child < id.Child);
        return Expected.Accepted;
    }

    private Expectation AnswerVoid(Train train, PtceaId id, VoidStage awaited)
    {
        if (WarrantOf(train, id) is not { } warrant || warrant.Void != awaited)
        {
            return Expected.Either;
        }

        if (train.IsEnforcing && awaited == VoidStage.Sent && warrant.VoidMessage!.CrewAction == CrewActionRequired.Acknowledge)
        {
            warrant.Void = VoidStage.AwaitingCrew;
        }
        else if (train.IsEnforcing && warrant.Active!.Terms.Kind == AuthorityKind.Exclusive)
        {
            (warrant.Void, warrant.VoidAnsweredAt) = (VoidStage.AwaitingPosition, world.Exchange.Now);
        }
        else
        {
            Close(train, warrant);
        }

        return Expected.Accepted;
    }

    private static Expectation ConfirmBulletin(Train train, uint number)
    {
        Posting? posting = train.Postings.Find(posted => posted.Bulletin.Terms.Number == number);
        if (posting is not { Bulletin.InForce: true, Confirmed: false })
        {
            return Expected.Either;
        }

        posting.Confirmed = true;
        return Expected.Accepted;
    }

    private static Expectation Violate(Train train, bool begins)
    {
        train.OverrunReported = begins;
        train.Overrun = begins ? train.Overrun : default;
        return Expected.Accepted;
    }

    private static Warrant? WarrantOf(Train train, PtceaId id) =>
        train.Warrants.Find(warrant => warrant.Request.Authority == id.Authority);
}
