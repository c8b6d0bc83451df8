namespace Osc.Failover;

/// <summary>
/// The test of two signers. Two trains have CAD requests for the same track. One's authority goes to the node that has just
/// failed, and the other's to the node that takes over. Each node alone would sign what it gets.
/// </summary>
internal sealed class Duel(int subdivision, Random random, Witness witness) : IDisposable
{
    public const string Link = "duel";

    private readonly List<Step> _steps = [.. new Script(subdivision, random).Steps().Take(12)];
    private Sender? _former;
    private Task _challenge = Task.CompletedTask;
    private uint _number;

    private Step[] Authorities => [.. _steps.Where(step => step.Awaited != Awaited.Nothing)];

    /// <summary>Gives the node that has it all, whose link stays open.</summary>
    public async Task<Machine> PrepareAsync(Balancer balancer, CancellationToken deadline)
    {
        var inputs = new Queue<Input>(_steps.Except(Authorities).Select(InputOf));
        Machine? active = null;
        await balancer.PersistAsync(
            async (machine, cancel) =>
            {
                _former?.Dispose();
                (_former, active) = (await Sender.ConnectAsync(machine, Link, witness.Signed, cancel), machine);
                for (; inputs.TryPeek(out Input? input); witness.Acknowledged(inputs.Dequeue()))
                {
                    await _former.SendAsync(input, $"duel-{subdivision}-{inputs.Count}", cancel);
                }
            },
            deadline);
        return active!;
    }

    public void ChallengeFormer(CancellationToken deadline) =>
        _challenge = SendAsync(_former!, InputOf(Authorities[1]), deadline);

    public Task ChallengeNextAsync(Balancer balancer, CancellationToken deadline)
    {
        Input input = InputOf(Authorities[0]);
        return balancer.PersistAsync(
            async (machine, cancel) =>
            {
                var signed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                using Sender next = await Sender.ConnectAsync(machine, Link, message => Note(message, signed), cancel);
                await SendAsync(next, input, cancel);

                // One of the two is signed: the first too, if its commit came just before the failure.
                await await Task.WhenAny(signed.Task.WaitAsync(cancel), FailWhenClosedAsync(next));
            },
            deadline);
    }

    /// <summary>Hears the former node out, until it gives up the link.</summary>
    public async Task EndAsync(CancellationToken deadline)
    {
        await _former!.Closed.WaitAsync(deadline);
        await _challenge.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose() => _former?.Dispose();

    private static async Task FailWhenClosedAsync(Sender sender)
    {
        await sender.Closed;
        throw new IOException("The link has been closed.");
    }

    private void Note(DecodedMessage message, TaskCompletionSource signed)
    {
        witness.Signed(message);
        if (message.Message is MovementAuthority sent && sent.Terms.Segments[0].Segment.Subdivision == subdivision)
        {
            signed.TrySetResult();
        }
    }

    private async Task SendAsync(Sender sender, Input input, CancellationToken cancel)
    {
        await sender.SendAsync(input, "", cancel);
        witness.Acknowledged(input);
    }

    private Input InputOf(Step step) =>
        step.IsFromCad ? OfficeJson.ReadCad(step.Encode(0)) : new EmpInput(step.Encode(++_number));
}
