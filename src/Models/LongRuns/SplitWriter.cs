using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Cuts a search, or a part of one, and writes the folder. It is built under another name, so it appears whole or not at all.</summary>
internal static class SplitWriter
{
    /// <summary>Splits a whole search.</summary>
    public static SplitSummary Split(PartName whole, SplitProblem problem, SharedSolution? start, PartSettings options, CancellationToken cancellation)
    {
        using var run = new SearchRun(options, keepsProof: true, cancellation);
        return Run(whole, null, () => problem.Begin(start, options, run), options, run.Spool!);
    }

    /// <summary>Splits what is left of a part.</summary>
    public static SplitSummary SplitAgain(PartName part, ProblemReader problems, PartSettings options, CancellationToken cancellation)
    {
        using var folder = new FolderReader(problems);
        using var run = new SearchRun(options, folder.Spool, cancellation);
        (PartFile file, bool isDone) = PartWorker.Load(part, folder, options.Logger);
        return isDone
            ? throw new ArgumentException($"Part {part} is done, so there is nothing to split.")
            : Run(part, file.PlanId, () => file.Problem.Resume(file.Search, options, run), options, folder.Spool);
    }

    /// <summary>Cancellation ends the growing of cases, and those there are get dealt.</summary>
    private static SplitSummary Run(PartName split, Guid? parentId, Func<PartSearch> start, PartSettings options, ProofSpool spool)
    {
        string target = Path.GetFullPath(split.SplitFolder);
        if (File.Exists(target) || (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Except(Directory.EnumerateDirectories(target, ".*.tmp")).Any()))
        {
            throw new IOException(parentId is null ? $"{split.SplitFolder} exists and is no empty folder." : $"Part {split} is already split, in {split.SplitFolder}.");
        }

        // An existing folder may be a mount point or somebody's working directory, so it is filled and not replaced.
        bool exists = Directory.Exists(target);
        PartName staged = PartName.Whole(Directory.CreateDirectory(Path.Combine(exists ? target : Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp")).FullName);
        try
        {
            using PartSearch running = start();
            var shared = new SharedIncumbents(split.Folder, running.Problem, options.Logger);
            if (shared.Collect() is { } known)
            {
                running.Offer(known);
            }

            (SavedSearch search, int[] owners) = Splitter.Split(running.Tree, options.Parts, options.CasesPerPart);
            var plan = new SplitPlan(running.Problem, Guid.NewGuid(), parentId ?? Guid.Empty, $"{split}", options.Parts, search, owners);
            WriteFiles(plan, split, staged, spool, options);
            if (exists)
            {
                Array.ForEach([.. Directory.GetFiles(staged.Folder).OrderBy(file => file == staged.PlanPath)], file => File.Move(file, Path.Combine(target, Path.GetFileName(file))));
            }
            else
            {
                Directory.Move(staged.Folder, target);
            }

            Disk.SyncFolder(exists ? target : Path.GetDirectoryName(target)!);
            shared.Exchange(running.Problem.BestOf(search));
            return new(plan, split);
        }
        catch (IOException error) when (error.Message.Contains(staged.Folder, StringComparison.Ordinal))
        {
            throw new IOException(error.Message.Replace(staged.Folder, split.Folder, StringComparison.Ordinal), error) { HResult = error.HResult };
        }
        finally
        {
            if (Directory.Exists(staged.Folder))
            {
                Directory.Delete(staged.Folder, recursive: true);
            }
        }
    }

    private static void WriteFiles(SplitPlan plan, PartName split, PartName staged, ProofSpool spool, PartSettings options)
    {
        ILookup<int, OpenCase> cases = plan.CasesByPart();
        for (int number = 1; number <= plan.Parts; number++)
        {
            var file = new PartFile(plan.Problem, plan.Id, $"{split.Child(number)}", Splitter.PartOf(plan.Search, cases[number]));
            file.Write(staged.Child(number).TaskPath, spool);
            if (!cases.Contains(number))
            {
                file.Write(staged.Child(number).DonePath, spool);
            }
        }

        AtomicFile.Write(staged.ScriptPath, writer => writer.Write(SlurmScript.For(split, plan.Problem.JobName, plan.Parts, options.Command)));
        plan.Write(staged.PlanPath, spool);
    }
}
