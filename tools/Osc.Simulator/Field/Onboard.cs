using Osc.Messages;

namespace Osc.Simulator;

/// <summary>An authority as the train holds it.</summary>
internal sealed record Grant(PtceaTerms Terms, Use Use, TimeSpan Received)
{
    public Interval Run => Use.Limits.Run;
}

/// <summary>
/// What a train has been told. It acts only on messages whose RIC it has verified, or that the dispatcher reads out.
/// </summary>
internal sealed class Onboard(World world, Consist consist, Link link)
{
    private readonly Dictionary<uint, ushort> _lastChild = [];
    private readonly HashSet<PtceaId> _voided = [];
    private readonly HashSet<uint> _bulletins = [];

    /// <summary>In the order of the trip.</summary>
    public List<Grant> Grants { get; } = [];

    public void Receive(Packet packet)
    {
        switch (link.ByVoice ? packet.Message : Verified(packet))
        {
            case MovementAuthority authority:
                Take(authority.Terms, packet.Serial);
                break;
            case AuthorityVoid order:
                Void(order);
                break;
            case BulletinDataset bulletin:
                _bulletins.Add(bulletin.Terms.Number);
                link.UpAssured(new BulletinConfirmation(bulletin.Terms.Number, Ack.Acknowledged));
                link.Up(new BulletinCrewAcknowledgement(bulletin.Terms.Number, Ack.Acknowledged));
                break;
            case BulletinCancellation cancellation:
                _bulletins.Remove(cancellation.Bulletin);
                link.UpAssured(new BulletinCancellationConfirmation(cancellation.Bulletin, Ack.Acknowledged));
                break;
            case OfficeSegmentPoll poll when world.Dice.Chance(0.3):
                link.UpUnharmed(new DatasetListRequest(world.Dice.Pick(poll.Datasets).Subdivision));
                break;
        }
    }

    public void GiveUp(Grant grant)
    {
        Grants.Remove(grant);
        world.Judge.End(grant.Use);
    }

    private OfficeMessage? Verified(Packet packet)
    {
        if (packet.Bytes is null)
        {
            return packet.Garbled ? null : packet.Message;
        }

        bool verifies = Ric.Verifies(packet.Bytes, consist.Locomotive);
        if (verifies == packet.Garbled)
        {
            world.Tally.Find(FindingKind.BadRic,
                $"{consist.Name} finds the RIC of a {(verifies ? "garbled message right" : "whole message wrong")}");
        }

        OfficeMessage? message = verifies ? Wire.Decode(packet.Bytes) : null;
        return message?.Train == consist.Name ? message : null;
    }

    private void Take(PtceaTerms terms, long leftOffice)
    {
        Grant? old = Grants.Find(grant => grant.Terms.Id.Authority == terms.Id.Authority);
        if (terms.Id.Child <= _lastChild.GetValueOrDefault(terms.Id.Authority))
        {
            if (old?.Terms.Id == terms.Id)
            {
                link.UpAssured(new AuthorityConfirmation(terms.Id, Ack.Acknowledged));
            }

            return;
        }

        if (Read(terms) is not { } limits)
        {
            return;
        }

        if (old is not null)
        {
            GiveUp(old);
        }

        var use = new Use(consist.Name, limits, terms.Kind == AuthorityKind.Joint);
        world.Judge.Begin(use);
        world.Judge.CheckBulletins(use, leftOffice, _bulletins);
        _lastChild[terms.Id.Authority] = terms.Id.Child;
        Grants.Add(new Grant(terms, use, world.Now));
        Grants.Sort((a, b) => a.Terms.Id.Authority.CompareTo(b.Terms.Id.Authority));
        link.UpAssured(new AuthorityConfirmation(terms.Id, Ack.Acknowledged));
    }

    /// <summary>The limits, on the train's own itinerary where they lie on it.</summary>
    private Limits? Read(PtceaTerms terms)
    {
        Limits? traced = world.Network.Trace(terms.Segments.Select(part => part.Segment));
        Limits? onTrip = consist.Path.Find(terms.Segments[0].Segment.Start(), terms.Segments[^1].Segment.End());
        return onTrip is { } own && traced is { } path && own.Pieces().SequenceEqual(path.Pieces()) ? own : traced;
    }

    private void Void(AuthorityVoid order)
    {
        Grant? grant = Grants.Find(held => held.Terms.Id == order.Id);
        if (grant is not null)
        {
            GiveUp(grant);
            _voided.Add(order.Id);
        }

        if (!_voided.Contains(order.Id))
        {
            return;
        }

        link.UpAssured(new VoidConfirmation(order.Id, Ack.Acknowledged));
        if (grant is not null && order.CrewAction == CrewActionRequired.Acknowledge && !link.ByVoice)
        {
            world.Agenda.After(Link.LongestDelay * 3, () => link.UpAssured(new CrewAcknowledgement(order.Id, CrewAction.Accept)));
        }
    }
}
