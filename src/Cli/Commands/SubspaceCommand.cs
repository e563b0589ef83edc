using System.CommandLine;
using System.Numerics;
using System.Text.Json;
using Ilp.Codes;
using Ilp.Exact;

namespace Ilp.Cli;

/// <summary><c>ilp subspace</c>: bounds on A_q(n,d;k), with a code for the lower one.</summary>
internal sealed class SubspaceCommand
{
    private const long DefaultMaxWords = 20_000_000;

    private readonly CodeArguments arguments;
    private readonly Option<string> q = CodeArguments.QOption($"The field's order, a prime power up to {SubspaceCode.MaxFieldOrder}. Without it, at d = 4: lower bounds for all q.");
    private readonly Option<string> output = new("--output", "-o") { Description = "Write the code's structure, which ilp check verifies.", HelpName = "FILE" };
    private readonly Option<string> words = new("--words") { Description = "Write every codeword, as k rows of n digits on a line. '-' is standard output.", HelpName = "FILE" };
    private readonly Option<long> maxWords = new("--max-words") { Description = "Refuse --words for a larger code.", HelpName = "COUNT", DefaultValueFactory = _ => DefaultMaxWords };
    private readonly Option<string[]> seeds = new("--seed-code") { Description = "Also build on this structure file, code file or list of words. It may be repeated.", HelpName = "FILE" };

    private SubspaceCommand(Command command)
    {
        arguments = new(command);
        Array.ForEach<Option>([q, output, words, maxWords, seeds], command.Options.Add);
    }

    public static Command Create()
    {
        var command = new Command("subspace", "Bound A_q(n,d;k), and build the largest constant-dimension code that the constructions give.");
        command.Action = new CommandHandler(new SubspaceCommand(command).Run);
        return command;
    }

    /// <summary>The common options. The search ends a little before the time limit, which leaves time to write its result.</summary>
    public static SubspaceOptions Options(CommandContext context, TimeSpan? time) =>
        new() { TimeLimit = time * 0.9, Threads = context.Threads, MemoryLimit = context.MemoryLimit, Logger = context.Logger };

    private static void WriteParameters(Utf8JsonWriter json, CodeParameters parameters)
    {
        json.WriteNumber("n", parameters.N);
        json.WriteNumber("d", parameters.D);
        json.WriteNumber("k", parameters.K);
    }

    private static void Report(CommandContext context, SubspaceResult result)
    {
        (SubspaceCode code, SubspaceUpperBound upper, CodeParameters parameters) = (result.Code, result.Upper, result.Code.Parameters);
        if (context.Json)
        {
            context.WriteJson(json =>
            {
                WriteParameters(json, parameters);
                json.WriteNumber("q", code.Field.Order);
                json.WriteBig("lower", code.Size);
                json.WriteBig("upper", upper.Value);
                json.WriteString("lowerBy", code.Method);
                json.WriteString("upperBy", upper.Method);
                json.WriteStrings("derivation", code.Derivation);
                json.WriteStrings("upperDerivation", upper.Derivation);
                json.WriteStrings("cited", upper.CitedTheorems);
                json.WriteBoolean("trusted", code.IsTrusted);
            });
            return;
        }

        string name = $"A_{code.Field.Order}{parameters}";
        string[] lines =
        [
            code.Size == upper.Value ? $"{name} = {code.Size}" : $"{code.Size} <= {name} <= {upper.Value}",
            $"Lower bound: {code.Method}",
            .. code.Derivation.Select(line => $"  {line}"),
            $"Upper bound: {upper.Method}",
            .. upper.Derivation.Where(_ => upper.Derivation.Count > 1).Select(line => $"  {line}"),
        ];
        Array.ForEach(lines, context.Out.WriteLine);
    }

    private static void Report(CommandContext context, IReadOnlyList<SubspaceFamily> families)
    {
        if (context.Json)
        {
            context.WriteJson(json =>
            {
                WriteParameters(json, families[0].Parameters);
                json.WriteString("lowerBy", "filled pivot vectors");
                json.WriteObjects("pieces", families, family =>
                {
                    json.WriteRange(new QRange(family.FromQ, null));
                    json.WriteString("lower", $"{family.Size}");
                });
            });
            return;
        }

        foreach (SubspaceFamily family in families)
        {
            context.Out.WriteLine($"A_q{family.Parameters} >= {family.Size} for every prime power q >= {family.FromQ}");
        }
    }

    private ExitCode Run(CommandContext context)
    {
        CodeParameters parameters = arguments.Read(context);
        (string? codePath, string? wordsPath, string[] seedPaths) = (context.Get(output), context.Get(words), context.Get(seeds) ?? []);
        OutputPaths.Require(seedPaths, codePath, wordsPath);
        if (context.Get(q) is null or "all")
        {
            IReadOnlyList<SubspaceFamily> families = parameters.D == 4 && wordsPath is null && seedPaths.Length == 0
                ? SubspaceBound.SolveForAllQ(parameters, Options(context, context.TimeLeft), context.Interrupt)
                : throw new ArgumentException("Give --q Q. Bounds for all q need d = 4, and have no --words and no --seed-code.");
            Write(context, codePath, writer => SubspaceFamily.WriteJson(writer, families));
            Report(context, families);
            return ExitCode.Success;
        }

        // The code is no smaller than the lifted MRD code, so a hopeless request is refused before the search.
        FiniteField field = FiniteField.OfOrder(CodeArguments.ParseQ(context.Get(q)!));
        int liftedMrd = FerrersDiagram.FromRows(Enumerable.Repeat(parameters.N - parameters.K, parameters.K)).EtzionSilbersteinBound(parameters.Delta);
        RequireListable(context, BigInteger.Pow(field.Order, liftedMrd), "at least ");
        SubspaceCode[] given = Array.ConvertAll(seedPaths, path => SubspaceFiles.ReadChecked(context, path, CommandFiles.NameOfInput(path), field, parameters.D));
        var progress = new Latest<SubspaceCode>(context.Status.Progress<SubspaceCode>(code => $"best {SearchOptions.Short(code.Size)}"));
        context.LastResort.Arm(LastResort.Long, ReportBest, context.Cancellation);
        SubspaceResult result = SubspaceBound.Solve(parameters, field, Options(context, context.TimeLeft) with { Seeds = given, Progress = progress }, context.Interrupt);
        context.LastResort.Disarm();
        context.Status.Clear();

        // A first interrupt ends only the search: its best code is still written.
        CancellationToken stop = context.Interrupt.IsCancellationRequested ? CancellationToken.None : context.Interrupt;
        Write(context, codePath, result.Code.WriteJson);
        RequireListable(context, result.Code.Size, "");
        Write(context, wordsPath, writer => result.Code.WriteWords(writer, stop));
        Report(context, result);
        return ExitCode.Success;

        void ReportBest()
        {
            if (progress.Value is { } best)
            {
                Write(context, codePath, best.WriteJson);
                Report(context, new SubspaceResult(best));
            }
        }
    }

    private static void Write(CommandContext context, string? path, Action<TextWriter> write)
    {
        if (path is not null)
        {
            context.WriteText(path, write);
        }
    }

    private void RequireListable(CommandContext context, BigInteger size, string qualifier)
    {
        if (context.Get(words) is not null && size > context.Get(maxWords))
        {
            throw new ArgumentException($"The code has {qualifier}{size} codewords, more than --max-words {context.Get(maxWords)}.");
        }
    }
}
