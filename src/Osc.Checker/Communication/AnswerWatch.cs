namespace Osc.Checker;

/// <summary>Notices a locomotive that has stopped answering.</summary>
[Requirement("OSC-66")]
internal static class AnswerWatch
{
    public static DateTimeOffset? NextOf(Train train) => train.Onboard?.AnswersDue is [DateTimeOffset first, ..] ? first : null;

    /// <summary>Any message that is taken from a locomotive answers; each directive that goes to it starts a wait.</summary>
    public static void Note(Context context, Changes changes)
    {
        BosMessage? message = context.Received?.Message;
        if (!changes.HasTrain || changes.Train.Onboard is not { } onboard)
        {
            return;
        }

        if (message is LocomotiveMessage && onboard is not { AnswersDue.IsEmpty: true, Unanswered: 0, Communicating: true })
        {
            changes.Update(heard => heard with { AnswersDue = [], Unanswered = 0, Communicating = true });
        }
        else if (message is MovementAuthority or AuthorityVoid or BulletinDataset or BulletinCancellation
            && changes.Release?.To == Recipient.Bos
            && onboard.AnswersDue.Count < context.Settings.UnansweredLimit)
        {
            changes.Update(asked => asked with { AnswersDue = asked.AnswersDue.Add(context.Now + context.Settings.AnswerWait) });
        }
    }

    public static void Fire(Context context, Changes changes, DateTimeOffset due)
    {
        if (NextOf(changes.Train) != due)
        {
            return;
        }

        changes.Update(
            onboard => onboard with { AnswersDue = [.. onboard.AnswersDue.Skip(1)], Unanswered = onboard.Unanswered + 1 });
        if (changes.Train.Onboard is { } silent && silent.Unanswered >= context.Settings.UnansweredLimit)
        {
            changes.Update(
                onboard => onboard with { Communicating = false, State = null, SubscribedToAll = true, AnswersDue = [] });
            changes.Send(new SubscriptionChange(changes.Train.Id, silent.Locomotive, []));
        }
    }
}
