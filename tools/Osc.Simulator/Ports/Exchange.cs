using Osc.Messages;
using Osc.Simulator.Kernel;

namespace Osc.Simulator;

/// <summary>The one way from the office to the checker, and on to the trains.</summary>
internal sealed class Exchange(IPort port, Agenda agenda, Tally tally)
{
    private uint _numbered;

    public DateTimeOffset Now => port.Clock(agenda.Now);

    /// <summary>Counts messages, which orders two things that happen at one instant.</summary>
    public long Serial => tally.Messages;

    public Stamp StampIn(TimeSpan delay) => new(port.Clock(agenda.Now + delay), ++_numbered);

    public void Tell(Input input) => Send(Traffic.Of(input));

    /// <param name="receiver">The link that takes the message on, if the checker lets it go.</param>
    public void Send(Traffic traffic, Link? receiver = null)
    {
        DateTimeOffset now = Now;
        if (traffic is { Body: not null, Stamp: null })
        {
            traffic = traffic with { Stamp = new Stamp(now, ++_numbered) };
        }

        Answer? answer = port.Submit(traffic, now);
        tally.Count(traffic, answer);
        if (traffic.Body is OfficeMessage message
            && (answer is null ? traffic.Expect.Verdict : answer.Verdict) == Answer.Approved)
        {
            receiver?.Down(new Packet(message, answer?.Released, Serial));
        }
    }
}
