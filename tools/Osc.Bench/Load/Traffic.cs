namespace Osc.Bench;

/// <summary>The railroad's messages with their times, at 2,000 a second, for runs with no service.</summary>
internal sealed class Traffic(Railroad railroad)
{
    private static readonly DateTimeOffset Start = new(2026, 3, 2, 8, 0, 0, TimeSpan.Zero);

    private uint _number;
    private int _turn;

    private DateTimeOffset Now => Start + TimeSpan.FromMicroseconds(500L * _number);

    public IEnumerable<(Input Input, DateTimeOffset At)> Opening() => railroad.Opening(Encode).Select(input => (input, Now));

    /// <summary>
    /// The trains take turns in a scattered order, as on a railroad: neighbours in memory are not neighbours in time.
    /// </summary>
    public IEnumerable<(Input Input, DateTimeOffset At)> Cycles(int count) => Enumerable.Range(0, count).Select(_ =>
    {
        const int LargePrime = 7919;
        _turn = (_turn + LargePrime) % railroad.Trains;
        return ((Input)Encode(_turn, railroad.Next(_turn)), Now);
    });

    private EmpInput Encode(int train, BosMessage message) => new(Railroad.Encode(train, message, ++_number, Now));
}
