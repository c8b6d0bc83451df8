using System.Diagnostics;

namespace Osc.Service;

/// <summary>
/// All that waits for the next flush. Nothing reaches a sender or a subscriber but through <see cref="Release"/>.
/// </summary>
[Requirement("DR-40")]
internal sealed class Batch(Telemetry telemetry, ILogger log)
{
    private readonly List<(Submission Submission, Decision? Decision)> _answers = [];
    private readonly List<(IDestination To, Outgoing Message)> _messages = [];
    private readonly List<(EventReport Report, bool Logged)> _events = [];

    public int Answers => _answers.Count;

    public int Count => _answers.Count + _messages.Count + _events.Count;

    public void Answer(Submission submission, Decision? decision) => _answers.Add((submission, decision));

    public void Send(IDestination to, Outgoing message) => _messages.Add((to, message));

    public void Report(EventReport report, bool logged) => _events.Add((report, logged));

    public void TakeAll(Batch later)
    {
        _answers.AddRange(later._answers);
        _messages.AddRange(later._messages);
        _events.AddRange(later._events);
        later.Clear();
    }

    /// <summary>Call it only when the journal has been flushed.</summary>
    public void Release(ReadOnlySpan<Link> links)
    {
        foreach ((Submission submission, Decision? decision) in _answers)
        {
            submission.Stored(decision);
        }

        foreach ((IDestination to, Outgoing message) in _messages)
        {
            to.Enqueue(message);
        }

        if (_answers.Count + _messages.Count > 0)
        {
            foreach (Link link in links)
            {
                link.Flush();
            }
        }

        Account();
        Clear();
    }

    public void Refuse(string cause)
    {
        _answers.ForEach(answer => answer.Submission.Refuse(cause));
        Clear();
    }

    // Last, so that no message waits for it.
    private void Account()
    {
        foreach ((Submission submission, Decision? decision) in _answers)
        {
            if (decision is not null)
            {
                telemetry.Decided(decision.Verdict, Stopwatch.GetElapsedTime(submission.ReceivedAt));
            }
        }

        foreach ((EventReport report, bool logged) in _events)
        {
            telemetry.Raised(report.Id);
            if (logged)
            {
                ServiceLog.Event(log, report);
            }
        }
    }

    private void Clear()
    {
        _answers.Clear();
        _messages.Clear();
        _events.Clear();
    }
}
