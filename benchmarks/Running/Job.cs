using System.Collections.Concurrent;
using System.Diagnostics;

namespace Ilp.Benchmarks;

/// <summary>One of the <c>--jobs</c> that run at once. It has scratch files of its own and, where taskset is installed, cores.</summary>
internal sealed class Job(SuiteContext context, int index)
{
    /// <summary>The threads that a solver may use.</summary>
    public int Threads { get; } = context.Number("--threads", 1);

    /// <summary>Hands the items out in order, each to the next job that is free. The results come in the order in which they end.</summary>
    public static TResult[] ForEach<TItem, TResult>(SuiteContext context, IEnumerable<TItem> items, Func<Job, TItem, TResult> measure)
    {
        (ConcurrentQueue<TItem> waiting, ConcurrentQueue<TResult> results) = (new(items), []);
        Job[] jobs = [.. Enumerable.Range(0, context.Number("--jobs", 1)).Select(index => new Job(context, index))];
        if (jobs.Length > 1 && jobs.Sum(job => job.Threads) > Environment.ProcessorCount)
        {
            throw new UsageException($"{jobs.Length} jobs need more than the {Environment.ProcessorCount} cores that there are.");
        }

        void Work(Job job)
        {
            while (waiting.TryDequeue(out TItem? item))
            {
                results.Enqueue(measure(job, item));
            }
        }

        Task.WaitAll(jobs.Select(job =>
            Task.Factory.StartNew(() => Work(job), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        return [.. results];
    }

    public string ScratchFile(string name) => context.ScratchFile($"{index}-{name}");

    public TimedProcess Run(TimeSpan limit, params string[] command)
    {
        if (!OperatingSystem.IsLinux() || !TimedProcess.IsInstalled("taskset") || Threads >= Environment.ProcessorCount)
        {
            return TimedProcess.Run(command[0], limit, command[1..]);
        }

        using var own = Process.GetCurrentProcess();
        long allowed = own.ProcessorAffinity;
        IEnumerable<int> cores = Enumerable.Range(0, 64).Where(core => ((allowed >> core) & 1) != 0).Skip(index * Threads).Take(Threads);
        return TimedProcess.Run("taskset", limit, ["-c", string.Join(',', cores), .. command]);
    }
}
