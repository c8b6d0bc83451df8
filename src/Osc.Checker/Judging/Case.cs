namespace Osc.Checker;

/// <summary>
/// One message under judgement, with the facts that its checks read. Checks only add reasons. <see cref="Apply"/> runs only
/// where there are none.
/// </summary>
/// <param name="train">The train that the message is about, where the checker has one.</param>
internal abstract class Case(Context context, Train? train)
{
    public Context Context { get; } = context;

    public TrackDatabase Track => Context.Track;

    public CheckerSettings Settings => Context.Settings;

    public Ledger Ledger => Context.Ledger;

    public DateTimeOffset Now => Context.Now;

    public Train? Train { get; } = train;

    public Received Received =>
        Context.Received ?? throw new SelfCheckException("a rule asked for the EMP header of a message that has none");

    public ValueList<Reason> Reasons { get; private set; }

    /// <summary>The requirements of the check that is running.</summary>
    public ValueList<RequirementAttribute> Citing { get; set; }

    /// <summary>Who is at fault if the check that is running fails, where that can be said.</summary>
    public Party? Blame { get; protected set; }

    /// <summary>The event that a rejection raises.</summary>
    public abstract EventId Event { get; }

    /// <summary>Whether an approval carries a RIC even where it goes to CAD.</summary>
    [Requirement("DR-30")]
    public virtual bool IsSignedForCad => true;

    /// <summary>The uniqueness index that an approval is to carry, for the messages that have one.</summary>
    public virtual uint? UniquenessIndex => null;

    /// <summary>The report words some checks once for each kind of message. This is the wording to cite for this one.</summary>
    protected virtual string? OwnRequirement => null;

    /// <summary>Adds what an event report says about this kind of message.</summary>
    public virtual Subject Describe(Subject subject) => subject;

    /// <summary>Some messages are only recorded, and change nothing.</summary>
    public virtual void Apply(Changes changes)
    {
    }

    public void Fail(ReasonCode code, string field, string detail, Extent? track = null, string? otherTrain = null)
    {
        RequirementAttribute cited = Citing.Find(requirement => requirement.Id == OwnRequirement) ?? Citing[0];
        Reasons = Reasons.Add(new Reason(code, field, detail, cited.Id, cited.Criterion)
        {
            Party = Blame,
            OtherTrain = otherTrain,
            Track = track?.ToJoinedSegments() ?? [],
        });
    }

    protected virtual void Check()
    {
    }

    /// <summary>Proof that every check has run and none has failed. Nothing can be signed or changed without one.</summary>
    [Requirement("OSC-18")]
    internal sealed class Passed
    {
        private Passed(Case passed) => Case = passed;

        public Case Case { get; }

        public static Passed? Check(Case c)
        {
            if (c.Context.Received is not null)
            {
                ReceptionChecks.All.Run(c);
            }

            c.Check();
            return c.Reasons.IsEmpty ? new Passed(c) : null;
        }
    }
}
