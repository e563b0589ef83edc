namespace Ilp.Benchmarks;

/// <summary>A solver of model files. Each run is a whole process with no gap, which is told the time limit.</summary>
internal sealed record ModelSolver(string Name, Func<Job, string, TimeSpan, Outcome> Solve)
{
    public const string Options = "[--solvers ilp,other,scip,scip-exact,highs,cp-sat,cbc] [--native FILE] [--other FILE] [--scip FILE] [--highs FILE]";

    /// <summary>Those of <c>--solvers</c>. The default is this build, and the other one if it is given.</summary>
    public static ModelSolver[] Select(SuiteContext context)
    {
        string Program(string name) => context.Option($"--{name}") is { } path && File.Exists(path) ? Path.GetFullPath(path)
            : context.Option($"--{name}") is null && TimedProcess.IsInstalled(name) ? name
            : throw new UsageException($"Give the program as --{name} FILE.");

        bool checks = context.Has("--check");
        string[] own = context.Has("--native") ? [Program("native")] : ["dotnet", Path.Combine(AppContext.BaseDirectory, "ilp.dll")];
        string[] names = context.List("--solvers") ?? (context.Has("--other") ? ["ilp", "other"] : ["ilp"]);
        return Array.ConvertAll(names, name => new ModelSolver(name, name.ToUpperInvariant() switch
        {
            "ILP" => new IlpBuild(own, checks).Solve,
            "OTHER" => new IlpBuild([Program("other")], checks).Solve,
            "SCIP" => new Scip(Program("scip"), isExact: false).Solve,
            "SCIP-EXACT" => new Scip(Program("scip"), isExact: true).Solve,
            "HIGHS" => new Highs(Program("highs")).Solve,
            "CP-SAT" => CpSat.Solve,
            "CBC" => new Cbc(Program("cbc")).Solve,
            _ => throw new UsageException($"There is no solver {name}: {Options}"),
        }));
    }
}
