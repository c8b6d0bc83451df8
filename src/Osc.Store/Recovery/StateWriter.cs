namespace Osc.Store;

/// <summary>The kernel's state as a snapshot holds it. <see cref="StateReader"/> has the same fields in the same order.</summary>
[Requirement("OSC-85")]
internal static class StateWriter
{
    public static PayloadWriter State(this PayloadWriter writer, CheckerState state) => writer
        .Time(state.Counters.Now).Optional(state.Counters.ActiveTrainsDue).Number(state.Counters.LastTrainSerial)
        .Number(state.Counters.LastBulletinRevision).Number(state.Counters.LastEventNumber)
        .Each(state.Trains, Train).Each(state.Bulletins, Bulletin);

    private static PayloadWriter Train(PayloadWriter writer, Train train) => writer
        .Number(train.Serial).Text(train.Id).Each(train.Subdivisions, Whole).Number(train.Length.MicroFeet)
        .Flag(train.Terminated).Maybe(train.Onboard, Onboard).Each(train.CadAuthorities, CadAuthority).Each(train.Ptceas, Ptcea)
        .Each(train.FormerPtceas, FormerPtcea).Flag(train.LastRollupHadVrtl).Flag(train.BlockEntry).Extent(train.SwitchingLimits)
        .Number(train.PermissionChanges).Maybe(train.Position, Position).Maybe(train.Violation, Violation)
        .Each(train.ReadToCrew, Receipt).Number(train.PollIndex).Number(train.DatasetListIndex);

    private static PayloadWriter Onboard(PayloadWriter writer, Onboard onboard) => writer
        .Locomotive(onboard.Locomotive).Time(onboard.Since).Text(onboard.Software).Number((long)onboard.Capability)
        .Optional((long?)onboard.State).Flag(onboard.Communicating).Flag(onboard.SubscribedToAll)
        .Each(onboard.AnswersDue, static (writer, due) => writer.Time(due)).Number(onboard.Unanswered)
        .Each(onboard.Newest, Stamp).Each(onboard.Bulletins, Receipt).Each(onboard.ListsWanted, Whole);

    private static PayloadWriter CadAuthority(PayloadWriter writer, CadAuthority authority) => writer
        .Request(authority.Request).Each(authority.Route.Segments, Segment).Number(authority.LastChild)
        .Flag(authority.HasHadPtcea).Flag(authority.ModificationWaiting).Maybe(authority.Void, VoidRequest)
        .Each(authority.FromManager, Terms).Maybe(authority.RollupWanted, Location);

    private static PayloadWriter Request(this PayloadWriter writer, AuthorityRequest request) => writer
        .Number(request.Authority).Text(request.Train).Number((long)request.Kind).Each(request.Segments, Segment)
        .Flag(request.Modification).Flag(request.RestrictedSpeed).Conditions(request.Conditions);

    private static PayloadWriter VoidRequest(PayloadWriter writer, AuthorityVoidRequest request) =>
        writer.Number(request.Authority).Text(request.Train).Text(request.Scac).Each(request.Subdivisions, Whole);

    private static PayloadWriter Ptcea(PayloadWriter writer, Ptcea ptcea) => writer
        .Terms(ptcea.Terms).Each(ptcea.Route.Segments, Segment).Bytes(ptcea.Message.Span).Maybe(ptcea.SentTo, Locomotive)
        .Flag(ptcea.Confirmed).Flag(ptcea.RolledUp).Extent(ptcea.RollsOff).Number(ptcea.PermissionChanges)
        .Maybe(ptcea.VoidSent, static (writer, sent) => writer.Number((long)sent.CrewAction).Time(sent.At))
        .Maybe(ptcea.LastVoidAnswer, Stamp).Optional(ptcea.VoidAcknowledgedAt);

    private static PayloadWriter FormerPtcea(PayloadWriter writer, FormerPtcea former) =>
        writer.Id(former.Id).Maybe(former.SentTo, Locomotive).Flag(former.Voided);

    private static PayloadWriter Terms(this PayloadWriter writer, PtceaTerms terms) => writer
        .Text(terms.Train).Id(terms.Id).Number((long)terms.Reason).Number((long)terms.Kind).Number((long)terms.Type)
        .Flag(terms.RestrictedSpeed)
        .Each(terms.Segments, static (writer, segment) => Segment(writer, segment.Segment).Flag(segment.Bidirectional))
        .Conditions(terms.Conditions);

    private static PayloadWriter Conditions(this PayloadWriter writer, Conditions conditions) => writer
        .Each(conditions.AfterArrivalOf, Name).Each(conditions.DoNotFoulAheadOf, Name).Maybe(conditions.StopShort, Location);

    private static PayloadWriter Position(PayloadWriter writer, Position position) => writer
        .Location(position.Head).Location(position.Rear).Time(position.At).Extent(position.Occupied)
        .Extent(position.WithUncertainty);

    private static PayloadWriter Violation(PayloadWriter writer, Violation violation) => writer
        .Text(violation.Report.Train).Location(violation.Report.Head).Location(violation.Report.Rear)
        .Location(violation.Report.Point).Number(violation.Report.Uncertainty.MicroFeet)
        .Subject(violation.Subject).Extent(violation.Track)
        .Each(violation.Alarms, static (writer, alarm) => writer.Number(alarm.OtherTrain).Optional(alarm.Due));

    private static PayloadWriter Subject(this PayloadWriter writer, Subject subject) => writer
        .Text(subject.MessageType).Time(subject.MessageTime).Optional(subject.MessageNumber).Optional(subject.Source)
        .Optional(subject.Destination).Optional(subject.Train).Optional(subject.Authority).Optional(subject.Child)
        .Optional((long?)subject.AuthorityType).Optional((long?)subject.CrewActionRequired).Optional(subject.Bulletin);

    private static PayloadWriter Bulletin(PayloadWriter writer, Bulletin bulletin) =>
        writer.Terms(bulletin.Terms).Extent(bulletin.Track).Number(bulletin.Revision).Optional(bulletin.CancelledAt);

    private static PayloadWriter Terms(this PayloadWriter writer, BulletinTerms terms) => writer
        .Number(terms.Number).Number((long)terms.Type).Each(terms.Segments, Segment).Number(terms.Direction)
        .Time(terms.Effective).Optional(terms.Expires)
        .Each(terms.Restrictions, static (writer, limit) => writer.Number(limit.SpeedMph).Number((long)limit.TrainType))
        .Text(terms.DotId).Number(terms.TimeToComplySeconds);

    private static PayloadWriter Receipt(PayloadWriter writer, BulletinReceipt receipt) => writer
        .Number(receipt.Bulletin).Number(receipt.Revision).Time(receipt.At).Flag(receipt.Confirmed)
        .Maybe(receipt.LastAnswer, Stamp);

    private static PayloadWriter Stamp(PayloadWriter writer, Stamp stamp) =>
        writer.Number(stamp.Type).Time(stamp.Time).Number(stamp.Number).Number(stamp.BodyCrc);

    private static PayloadWriter Extent(this PayloadWriter writer, Extent extent) => writer.Each(
        extent.Stretches,
        static (writer, stretch) => writer.Number(stretch.Block.Ref.Subdivision).Number(stretch.Block.Ref.Block)
            .Number(stretch.Low.MicroFeet).Number(stretch.High.MicroFeet));

    private static PayloadWriter Segment(PayloadWriter writer, Segment segment) =>
        writer.Location(segment.Start()).Milepost(segment.To);

    private static PayloadWriter Location(this PayloadWriter writer, Location location) =>
        writer.Number(location.Subdivision).Text(location.Track).Milepost(location.Milepost);

    private static PayloadWriter Milepost(this PayloadWriter writer, Milepost milepost) =>
        writer.Text(milepost.Prefix).Number(milepost.Units).Text(milepost.Suffix);

    private static PayloadWriter Locomotive(this PayloadWriter writer, Locomotive locomotive) =>
        writer.Text(locomotive.Owner).Text(locomotive.Initials).Number(locomotive.Number);

    private static PayloadWriter Id(this PayloadWriter writer, PtceaId id) => writer.Number(id.Authority).Number(id.Child);

    private static PayloadWriter Optional(this PayloadWriter writer, DateTimeOffset? time) =>
        writer.Maybe(time, static (writer, time) => writer.Time(time));

    private static PayloadWriter Whole(PayloadWriter writer, int number) => writer.Number(number);

    private static PayloadWriter Name(PayloadWriter writer, string name) => writer.Text(name);

    private static PayloadWriter Maybe<T>(this PayloadWriter writer, T? item, Func<PayloadWriter, T, PayloadWriter> write)
        where T : class => item is null ? writer.Flag(false) : write(writer.Flag(true), item);

    private static PayloadWriter Maybe<T>(this PayloadWriter writer, T? item, Func<PayloadWriter, T, PayloadWriter> write)
        where T : struct => item is null ? writer.Flag(false) : write(writer.Flag(true), item.Value);

    private static PayloadWriter Each<T>(
        this PayloadWriter writer, ValueList<T> items, Func<PayloadWriter, T, PayloadWriter> write)
    {
        writer.Number(items.Count);
        foreach (T item in items)
        {
            write(writer, item);
        }

        return writer;
    }
}
