namespace Osc.Simulator;

internal enum Meeting
{
    /// <summary>The same track, the same way.</summary>
    Along,
    Against,

    /// <summary>The two sides of a switch or diamond.</summary>
    Fouling,
}

/// <summary>Where two itineraries meet, in the positions of each.</summary>
internal readonly record struct Contact(Meeting Kind, Interval Mine, Interval Theirs)
{
    /// <summary>The part of my itinerary that a run on theirs takes or fouls here.</summary>
    public Interval Project(Interval run)
    {
        Interval part = run.Within(Theirs);
        return part.IsEmpty ? default : Kind switch
        {
            Meeting.Along => new Interval(Mine.From + (part.From - Theirs.From), Mine.From + (part.To - Theirs.From)),
            Meeting.Against => new Interval(Mine.To - (part.To - Theirs.From), Mine.To - (part.From - Theirs.From)),
            _ => Mine,
        };
    }
}

/// <summary>Another train whose itinerary meets this one's.</summary>
internal sealed record Neighbour(Train Other, List<Contact> Contacts)
{
    /// <summary>The first position in my run at which it conflicts with their run.</summary>
    public long? FirstConflict(Interval mine, Interval theirs, Meeting? only = null)
    {
        long? first = null;
        foreach (Contact contact in Contacts)
        {
            Interval shared = contact.Project(theirs).Within(mine);
            if (!shared.IsEmpty && !(first <= shared.From) && (only is null || contact.Kind == only))
            {
                first = shared.From;
            }
        }

        return first;
    }

    public bool Conflicts(Interval mine, Interval theirs, Meeting? only = null) => FirstConflict(mine, theirs, only) is not null;

    /// <summary>They share track, as opposed to fouling it.</summary>
    public bool Shares(Interval mine, Interval theirs) =>
        Conflicts(mine, theirs, Meeting.Along) || Conflicts(mine, theirs, Meeting.Against);
}
