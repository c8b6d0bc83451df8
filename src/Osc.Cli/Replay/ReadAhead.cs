using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Osc.Cli.Replay;

/// <summary>Reads and parses on a second thread, a bounded way ahead of the checker.</summary>
internal static class ReadAhead
{
    private const int MostItems = 2048;

    /// <param name="batchSize">1 where the source may pause, so that nothing waits for a batch to fill.</param>
    /// <param name="whenIdle">Called when the source has paused.</param>
    public static IEnumerable<T> Of<T>(IEnumerable<T> source, int batchSize, Action whenIdle)
    {
        var batches = new BlockingCollection<T[]>(MostItems / batchSize);
        using var abandoned = new CancellationTokenSource();
        CancellationToken token = abandoned.Token;
        ExceptionDispatchInfo? failure = null;
        new Thread(() => Fill(batches, UntilFailure(source, e => failure = e), batchSize, token)) { IsBackground = true }.Start();
        try
        {
            while (true)
            {
                if (!batches.TryTake(out T[]? batch, millisecondsTimeout: 20))
                {
                    whenIdle();
                    if (!batches.TryTake(out batch, Timeout.Infinite))
                    {
                        break;
                    }
                }

                foreach (T item in batch)
                {
                    yield return item;
                }
            }
        }
        finally
        {
            abandoned.Cancel();
        }

        failure?.Throw();
    }

    private static void Fill<T>(
        BlockingCollection<T[]> batches, IEnumerable<T> source, int batchSize, CancellationToken abandoned)
    {
        try
        {
            foreach (T[] batch in source.Chunk(batchSize))
            {
                batches.Add(batch, abandoned);
            }

            batches.CompleteAdding();
        }
        catch (Exception e) when (e is OperationCanceledException or ObjectDisposedException)
        {
            // Nobody is left to read the rest.
        }
    }

    // What was read before a failure is still checked; the failure is thrown after it, on the reader's side.
    private static IEnumerable<T> UntilFailure<T>(IEnumerable<T> source, Action<ExceptionDispatchInfo> failed)
    {
        using IEnumerator<T> items = source.GetEnumerator();
        while (MoveNext())
        {
            yield return items.Current;
        }

        bool MoveNext()
        {
            try
            {
                return items.MoveNext();
            }
            catch (Exception e)
            {
                failed(ExceptionDispatchInfo.Capture(e));
                return false;
            }
        }
    }
}
