namespace Osc.Simulator;

/// <summary>All that fixes a run, apart from the track.</summary>
/// <param name="Trains">How many are active at once. One that ends its trip is activated again for another.</param>
internal sealed record Scenario(int Trains, TimeSpan Duration, long Seed)
{
    public const double UsualLinkFaults = 0.02;

    public static DateTimeOffset Epoch { get; } = new(2026, 3, 2, 8, 0, 0, TimeSpan.Zero);

    /// <summary>The share of the office's messages to trains that are wrong.</summary>
    public double Faults { get; init; }

    /// <summary>The share of radio messages that are lost, garbled, repeated or late.</summary>
    public double LinkFaults { get; init; } = UsualLinkFaults;

    /// <summary>EMP messages travel as bytes, so faults can damage them.</summary>
    public bool Raw { get; init; }

    /// <summary>The checker's clock keeps simulated time, so bulletins may expire and radios may time out.</summary>
    public bool SharedClock { get; init; } = true;
}
