using System.Runtime.InteropServices;

namespace Ilp.Benchmarks;

/// <summary>Runs the suites named on the command line. Tables go to standard output as Markdown.</summary>
internal static class Program
{
    private const string ModelOptions = $"""
        The suites models, changes and growth take:
          [--models symmetric,large,covering-9-4-3,FILE,FOLDER,LIST.txt] [--folder FOLDER of a list's files] [--only NAME,NAME]
          {ModelSolver.Options}
          [--check] to write and check certificates, [--jobs J] to run J models at once, [--threads T]
        """;

    private static readonly Suite[] Suites =
    [
        new("certificates", "the cost of writing and checking proofs, and their sizes", CertificateSuite.Run),
        new("bound", "whole-process times of the main jobs", BoundSuites.Headline),
        new("published", "every published set with d >= 10 or n <= 12, for all q", BoundSuites.Published),
        new("peers", "beside dive, cliquer, CP-SAT, SCIP and CBC at q = 2 [--native FILE] [--threads T] [--plot FILE.svg] [--without CP-SAT,SCIP] [--codes \"14,6,4 ...\"]", PeersSuite.Run),
        new("advisers", "our LP advisers beside GLOP and none", AdviserSuite.Run),
        new("threads", "one thread beside all cores [--codes ...] [--files FILE[,FILE]] [--native FILE]", KernelSuite.Threads),
        new("memory", "peak memory at 92 378 vertices [--codes ...]", BoundSuites.Memory),
        new("limits", "peak memory and time under both limits --files FILE[,FILE] [--memory-limit MB]", KernelSuite.Limits),
        new("release", "beside another build --other FILE [--miplib FOLDER] [--graphs FOLDER]", ReleaseSuite.Run),
        new("constructions", "constructive weights for all 92 378 vertices of (19,d;9)", ConstructionSuite.Run),
        new("split", "one process beside 64 parts, with projected speed-ups [--codes ...] [--parts P] [--cases C]", SplitSuite.Run),
        new("paper", "results/upper beside the published table [--results FOLDER]", PaperSuite.Run),
        new("subspaces", "results/subspaces summed up, and confirmed word by word up to three million [--results FOLDER]", SubspaceSuite.Run),
        new("reading", "Reading MPS, LP and DIMACS files of up to ten million non-zeros.", ReadingSuite.Run),
        new("models", "any models beside peers; by default the 35 symmetric ones [--plot FILE.svg]", ModelsSuite.Run),
        new("changes", $"each model under harmless changes [--changes {string.Join(',', HarmlessChanges.Names)}] [--seed S]", ChangesSuite.Run),
        new("growth", "time, time to a first solution and memory of the large families at ten times the size", GrowthSuite.Run),
        new("generate", "writes generated or changed models --to FOLDER [--changes ...] [--seed S]", ChangesSuite.Generate),
        new("graphs", "weighted graphs beside cliquer --graphs FOLDER[,FOLDER] [--native FILE] [--threads T]", GraphsSuite.Run),
    ];

    private static int Main(string[] arguments)
    {
        if (arguments is [PlainModel.Verb, string solver, string settings, .. string[] parameters])
        {
            return PlainModel.Solve(solver, settings, parameters);
        }

        if (arguments is [CpSat.Verb, string options, string seconds, string file])
        {
            return CpSat.Serve(options, seconds, file);
        }

        string[] names = [.. arguments.TakeWhile(argument => !argument.StartsWith('-'))];
        Suite[] chosen = [.. Suites.Where(suite => names.Contains(suite.Name) || names.Contains("all"))];
        if (chosen.Length == 0 || names.Except(["all", .. Suites.Select(suite => suite.Name)]).Any())
        {
            Console.Error.WriteLine("Usage: dotnet run -c Release --project benchmarks -- (all | SUITE...) [--smoke] [--time-limit SECONDS] [--OPTION VALUE]...");
            Array.ForEach(Suites, suite => Console.Error.WriteLine($"  {suite.Name,-14}{suite.Description}"));
            Console.Error.WriteLine(ModelOptions);
            return 2;
        }

        Console.WriteLine($"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}, {Environment.ProcessorCount} cores, {RuntimeInformation.FrameworkDescription}");
        foreach (Suite suite in chosen)
        {
            Console.WriteLine($"\n## {suite.Name}\n");
            using var context = new SuiteContext(arguments[names.Length..]);
            try
            {
                suite.Run(context);
            }
            catch (UsageException error)
            {
                Console.Error.WriteLine(error.Message);
                return 2;
            }
        }

        return 0;
    }
}
