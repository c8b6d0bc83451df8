namespace Osc.Checker;

/// <summary>Which rule judges which message. A new kind of message is a new file and a line here.</summary>
[Requirement("OSC-109")]
[Requirement("OSC-110")]
internal static class RuleBook
{
    private static readonly Dictionary<Type, Func<object, Context, Case>> Rules = new(
    [
        Rule<TrainActivation>((m, c) => new ActivationCase(m, c)),
        Rule<TrainTermination>((m, c) => new TerminationCase(m, c)),
        Rule<SelectedTrainId>((m, c) => new TrainSelectionCase(m, c)),
        Rule<DepartureTestReport>((m, c) => new DepartureTestCase(m, c)),
        Rule<LocomotiveSystemState>((m, c) => new SystemStateCase(m, c)),
        Rule<OtherLocomotiveMessage>((_, c) => new OtherLocomotiveMessageCase(c)),
        Rule<ActiveTrains>((m, c) => new ActiveTrainsCase(m, c)),

        Rule<AuthorityRequest>((m, c) => new RequestCase(m, c)),
        Rule<ManagerPtcea>((m, c) => new ManagerPtceaCase(m, c)),
        Rule<MovementAuthority>((m, c) => ResendCase.For(m, c) ?? (Case)new IssuanceCase(m, c)),
        Rule<AuthorityConfirmation>((m, c) => new ConfirmationCase(m, c)),
        Rule<CadAuthorityConfirmation>((m, c) => m.Void ? new CadVoidConfirmationCase(m, c) : new CadConfirmationCase(m, c)),

        Rule<Rollup>((m, c) => new LocomotiveRollupCase(m, c)),
        Rule<CadRollup>((m, c) => new CadRollupCase(m, c)),
        Rule<FollowingMove>((m, c) => new FollowingMoveCase(m, c)),
        Rule<BlockEntry>((m, c) => new BlockEntryCase(m, c)),
        Rule<SwitchingLimits>((m, c) => new SwitchingLimitsCase(m.Train, m.Segments, c)),
        Rule<SwitchingLimitsCancellation>((m, c) => new SwitchingLimitsCase(m.Train, [], c)),

        Rule<AuthorityVoidRequest>((m, c) => new VoidRequestCase(m, c)),
        Rule<AuthorityVoid>((m, c) => new VoidCase(m, c)),
        Rule<VoidConfirmation>((m, c) => new VoidAnswerCase(m.Id, CrewActionRequired.None, m.Ack.IsPositive, c)),
        Rule<CrewAcknowledgement>(
            (m, c) => new VoidAnswerCase(m.Id, CrewActionRequired.Acknowledge, m.CrewAction == CrewAction.Accept, c)),

        Rule<PositionReport>((m, c) => new PositionCase(m, c)),
        Rule<ViolationReport>((m, c) => new ViolationCase(m, c)),
        Rule<ViolationCleared>((m, c) => new ViolationClearedCase(m, c)),
        Rule<ProtectionRelease>((m, c) => new ProtectionReleaseCase(m, c)),

        Rule<CadBulletin>((m, c) => new CadBulletinCase(m, c)),
        Rule<CadBulletinCancellation>((m, c) => new CadBulletinCancellationCase(m, c)),
        Rule<CadBulletinConfirmation>((m, c) => new CadBulletinConfirmationCase(m, c)),
        Rule<BulletinDataset>((m, c) => new BulletinDatasetCase(m, c)),
        Rule<BulletinCancellation>((m, c) => new BulletinCancellationCase(m, c)),
        Rule<BulletinConfirmation>((m, c) => new BulletinConfirmationCase(m, c)),
        Rule<BulletinCrewAcknowledgement>((m, c) => new BulletinRecordCase(m.Bulletin, c)),
        Rule<BulletinCancellationConfirmation>((m, c) => new BulletinRecordCase(m.Bulletin, c)),

        Rule<OfficeSegmentPoll>((m, c) => new PollCase(m, c)),
        Rule<DatasetListRequest>((m, c) => new DatasetListRequestCase(m, c)),
        Rule<CurrentDatasetList>((m, c) => new DatasetListCase(m, c)),
    ]);

    public static Case Open(object message, Context context) => Rules[message.GetType()](message, context);

    private static KeyValuePair<Type, Func<object, Context, Case>> Rule<TMessage>(Func<TMessage, Context, Case> open) =>
        new(typeof(TMessage), (message, context) => open((TMessage)message, context));
}
