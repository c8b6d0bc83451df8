using System.Diagnostics;

namespace Osc.Service;

/// <summary>Tries to judge one submission.</summary>
/// <param name="mayWait">Whether it may be left undecided because it seems to have come early.</param>
/// <returns>Whether it has been dealt with.</returns>
internal delegate bool Judge(Submission submission, bool mayWait);

/// <summary>
/// CAD, the Manager and the BOS race, so a message can come just before the request or rollup that allows it. It waits
/// here for a moment. Later messages of its train wait behind it; those of other trains do not.
/// </summary>
[Requirement("DR-45")]
[Requirement("OSC-102")]
internal sealed class RaceHold(TimeSpan hold, Func<Input, Place> placeOf, Judge judge)
{
    /// <summary>Each held message is tried again after every change, so a flood of bad ones must not pile up.</summary>
    public const int Capacity = 256;

    private readonly List<(Submission Submission, Place Place)> _held = [];

    public int Count => _held.Count;

    /// <summary>The time until the oldest must be judged as it stands.</summary>
    public TimeSpan TimeLeft => _held.Count == 0 ? TimeSpan.MaxValue : TimeLeftOf(_held[0].Submission);

    /// <summary>Judges a new submission, or holds it. True if it is held.</summary>
    public bool Offer(Submission submission)
    {
        // CAD is the source of what the others wait for, and waits for nothing itself.
        bool mayWait = hold > TimeSpan.Zero && submission.Input is not CadMessage;
        Place? place = mayWait && _held.Count > 0 ? placeOf(submission.Input) : null;
        if (!(place is not null && IsBehindAnother(place, _held.Count)) && judge(submission, mayWait))
        {
            return false;
        }

        _held.Add((submission, place ?? placeOf(submission.Input)));
        return true;
    }

    /// <summary>Judges those whose time is up and, where the state has changed, those that can now pass.</summary>
    public void Review(bool stateChanged)
    {
        for (bool again = true; again;)
        {
            again = false;
            for (int i = 0; i < _held.Count; i++)
            {
                (Submission submission, Place place) = _held[i];
                bool due = i == 0 && (_held.Count > Capacity || TimeLeftOf(submission) <= TimeSpan.Zero);
                if ((due || (stateChanged && !IsBehindAnother(place, i))) && judge(submission, mayWait: !due))
                {
                    _held.RemoveAt(i--);
                    again = stateChanged = true;
                }
            }
        }
    }

    public void RefuseAll(string cause)
    {
        _held.ForEach(held => held.Submission.Refuse(cause));
        _held.Clear();
    }

    private TimeSpan TimeLeftOf(Submission submission) => hold - Stopwatch.GetElapsedTime(submission.ReceivedAt);

    private bool IsBehindAnother(Place place, int before)
    {
        for (int i = 0; i < before; i++)
        {
            if (place.MustFollow(_held[i].Place))
            {
                return true;
            }
        }

        return false;
    }
}
