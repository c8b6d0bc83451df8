namespace Osc.Checker;

/// <summary>Runs the known-answer tests and the sweep, at start-up and then on a timer. A failure throws.</summary>
[Requirement("OSC-107", "known-answers")]
internal sealed class SelfTest(TrackDatabase track, Ledger ledger, RicSigner signer, TimeSpan interval)
{
    // How soon a sweep goes on where no input comes to move it along.
    private static readonly TimeSpan IdleStep = TimeSpan.FromSeconds(1);

    private readonly Sweep _sweep = new(track, ledger);
    private DateTimeOffset? _nextTest;
    private DateTimeOffset _lastStep;

    /// <summary>Null until the first input.</summary>
    public DateTimeOffset? Due { get; private set; }

    public void AtStartUp()
    {
        Start();
        while (_sweep.IsUnderWay)
        {
            _sweep.Step(Sweep.LongestStep);
        }
    }

    public void Step(DateTimeOffset now)
    {
        if (now >= _nextTest)
        {
            Start();
        }

        _nextTest = now < _nextTest ? _nextTest : now + interval;

        // A train for each millisecond since the last input, so that in heavy traffic no backlog builds up behind the sweep.
        _sweep.Step((int)Math.Clamp((now - _lastStep).Ticks / TimeSpan.TicksPerMillisecond, 1, Sweep.LongestStep));
        _lastStep = now;
        Due = _sweep.IsUnderWay ? now + IdleStep : _nextTest;
    }

    private void Start()
    {
        KnownAnswers.TestAll(signer);
        _sweep.Start();
    }
}
