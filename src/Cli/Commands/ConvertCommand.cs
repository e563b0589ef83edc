using System.CommandLine;
using System.Numerics;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary><c>ilp convert</c>: rewrites a model or a graph in another format.</summary>
internal static class ConvertCommand
{
    private static readonly string[] Formats = ["mps", "lp", "opb", "wbo", "cnf", "wcnf", "clq"];

    public static Command Create()
    {
        var source = new Argument<string>("IN")
        {
            Description = "An MPS, LP, OPB, WBO, CNF, WCNF or DIMACS file, plain or in gzip, xz or bzip2; - is standard input.",
        };
        var target = new Argument<string>("OUT") { Description = "The file to write: .mps, .lp, .opb, .wbo, .cnf, .wcnf, .clq or .clq.b, with .gz to compress it; - is standard output." };
        var to = new Option<string>("--to") { Description = $"The format to write: {string.Join(", ", Formats)} (default: by OUT's extension; for - and pipes, that of IN).", HelpName = "FORMAT" };
        Option<string> q = CodeArguments.QOption("Take the polynomials of a graph or a model at this q.");
        Option<bool> objSense = ObjSenseOption();
        var wcnfHeader = new Option<bool>("--wcnf-header") { Description = "Write WCNF with a p line and a top weight, for solvers from before 2022." };
        var reformulate = new Option<bool>("--reformulate") { Description = "Write indicator rows, SOS, semi-continuous variables and general constraints as linear rows, for solvers that lack them." };
        var command = new Command("convert", "Convert between the formats of models and graphs, exactly.") { source, target, to, q, objSense, wcnfHeader, reformulate };
        command.Action = new CommandHandler(context =>
        {
            BigInteger? value = context.Get(q) is { } text ? CodeArguments.ParseInteger(text) : null;
            string path = context.Get(target);
            FileFormat? format = FormatOf(path, context.Get(to));
            ProblemFile problem = context.ReadProblem(context.Get(source));
            value = value is null || problem.Model is { IsParametric: true } ? value : CodeArguments.ParseQ(context.Get(q)!);
            var options = new WriteOptions
            {
                Format = format ?? problem.Format,
                UseObjSense = context.Get(objSense),
                UseWcnfHeader = context.Get(wcnfHeader),
                Reformulate = context.Get(reformulate),
                Logger = context.Logger,
            };
            FileConverter.Write(problem, context.OutputFile(path), value, options, context.Cancellation);
            return CommandFiles.IsStream(path) && !context.Json ? ExitCode.Success : ReportWritten(context, path);
        });
        return command;
    }

    public static Option<bool> ObjSenseOption() =>
        new("--objsense") { Description = "In MPS, write a maximisation with OBJSENSE instead of negating it. CBC and GLPK do not read that." };

    public static ExitCode ReportWritten(CommandContext context, string path)
    {
        if (context.Json)
        {
            context.WriteJson(json => json.WriteString("file", path));
        }
        else
        {
            context.Out.WriteLine($"wrote {path}");
        }

        return ExitCode.Success;
    }

    /// <summary>Null for a stream whose format is left open.</summary>
    private static FileFormat? FormatOf(string path, string? name)
    {
        FileFormat? byExtension = FileFormats.FromExtension(path);
        if (name is null)
        {
            return byExtension is not null || CommandFiles.IsStream(path) ? byExtension
                : throw new ArgumentException($"Cannot tell the format of {path}: end it in .{string.Join(", .", Formats)}, or give --to.");
        }

        FileFormat named = FileFormats.FromExtension($".{name}") is { } known && !name.Contains('.', StringComparison.Ordinal) && name != "b" ? known
            : throw new ArgumentException($"--to is one of {string.Join(", ", Formats)}, not '{name}'.");
        return byExtension is null || byExtension == named ? named : throw new ArgumentException($"--to {name} does not fit the extension of {path}.");
    }
}
