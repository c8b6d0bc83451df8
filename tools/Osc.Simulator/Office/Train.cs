using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

internal enum Phase
{
    Initializing,

    /// <summary>Active, with no track yet.</summary>
    Waiting,
    Running,

    /// <summary>Off the track, and handing back what it holds.</summary>
    TyingUp,
    Terminated,
}

/// <summary>The office's record of a train. Every interval is on the train's own itinerary.</summary>
internal sealed class Train
{
    public Train(World world, Consist consist, Action<Train, LocomotiveMessage, Stamp> hear)
    {
        Consist = consist;
        Subdivisions = [.. consist.Path.Steps.Select(step => step.Rail.Subdivision).Distinct().Order()];
        Cleared = consist.Trip.Run.From;
        Link = new Link(world, packet => Onboard!.Receive(packet), (message, stamp) => hear(this, message, stamp))
        {
            ByVoice = consist.Equipment == Equipment.None,
        };
        Onboard = new Onboard(world, consist, Link);
        Crew = new Crew(world, consist, Onboard, Link);
    }

    public Consist Consist { get; }

    public string Name => Consist.Name;

    public Itinerary Path => Consist.Path;

    public Interval Trip => Consist.Trip.Run;

    public ValueList<int> Subdivisions { get; }

    public Link Link { get; }

    public Onboard Onboard { get; }

    public Crew Crew { get; }

    public Phase Phase { get; set; }

    public bool IsLive => Phase is Phase.Waiting or Phase.Running or Phase.TyingUp;

    public bool IsEnforcing => !Link.ByVoice;

    /// <summary>Its whole trip is a joint work authority.</summary>
    public bool WorksJointly { get; init; }

    /// <summary>In the order of the trip.</summary>
    public List<Warrant> Warrants { get; } = [];

    public List<Neighbour> Neighbours { get; } = [];

    public List<Posting> Postings { get; } = [];

    /// <summary>How far the dispatcher has cleared it.</summary>
    public long Cleared { get; set; }

    /// <summary>
    /// Where it will stand if it is cleared no further. Empty once it is cleared to the end, where it leaves the track.
    /// </summary>
    public Interval Berth { get; set; }

    /// <summary>Where two clearances cross, the lower ticket goes first.</summary>
    public long Ticket { get; set; }

    public TimeSpan ClearedAt { get; set; }

    /// <summary>The dispatcher leaves it alone until then.</summary>
    public TimeSpan NextPlan { get; set; }

    /// <summary>Its last reported position with its uncertainty, less what it has rolled up since.</summary>
    public Interval Reported { get; set; }

    /// <summary>How far its rollups have gone.</summary>
    public long Released { get; set; }

    public Stamp? LastReport { get; set; }

    /// <summary>The track of an overrun, with room for uncertainty.</summary>
    public Interval Overrun { get; set; }

    public bool OverrunReported { get; set; }

    public Interval Switching { get; set; }

    public bool BlockEntry { get; set; }

    public bool LastRollupHadVrtl { get; set; }

    /// <summary>The leader that the Manager has announced.</summary>
    public Train? Leader { get; set; }

    public int Unanswered { get; set; }

    public TimeSpan LastSent { get; set; }

    /// <summary>The last PTCEA message that has been replaced, rolled up or voided.</summary>
    public MovementAuthority? Outdated { get; set; }

    public bool IsSettled => Warrants is [{ IsSettled: true }] && Overrun.IsEmpty && Switching.IsEmpty;

    /// <summary>All that it holds or protects, and any gaps in that.</summary>
    public Interval Held()
    {
        Interval held = Reported.Hull(Overrun);
        foreach (Warrant warrant in Warrants)
        {
            foreach (Ptcea ptcea in warrant.Held)
            {
                held = held.Hull(ptcea.Run);
            }
        }

        return held;
    }

    /// <summary>What CAD has asked for and the Manager has yet to give.</summary>
    public Interval Pending() =>
        Warrants is [.., { Void: VoidStage.None } last] ? last.Limits.Beyond(last.Active?.Run.To ?? 0) : default;

    public bool HoldsOnlyJointly() =>
        Warrants is [{ Held: [_, ..] held, Void: VoidStage.None }]
            && held.TrueForAll(ptcea => ptcea.Terms.Kind == AuthorityKind.Joint);

    /// <summary>The part of the trip that is not yet cleared.</summary>
    public Interval Remaining() => Trip.Beyond(Cleared);
}
