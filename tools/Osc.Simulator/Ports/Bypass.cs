using Osc.Messages;
using Osc.Simulator.Kernel;

namespace Osc.Simulator;

/// <summary>An office with no checker: every message is signed.</summary>
internal sealed class Bypass : IPort
{
    public Answer? Submit(Traffic traffic, DateTimeOffset at) => traffic switch
    {
        { Body: OfficeMessage } => new Answer(Answer.Approved)
        {
            SentTo = traffic.Expect.SentTo,
            Released = Ric.Forge(Wire.Encode(traffic), traffic.Locomotive),
        },
        { Fault: not null } => new Answer(Answer.Accepted),
        _ => null,
    };
}
