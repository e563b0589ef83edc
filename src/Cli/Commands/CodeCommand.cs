using System.CommandLine;
using System.Numerics;
using Ilp.Codes;
using Ilp.Exact;

namespace Ilp.Cli;

/// <summary><c>ilp code</c>: builds the largest multilevel code that the known constructions give.</summary>
internal sealed class CodeCommand
{
    private const long DefaultMaxCodewords = 1_000_000;

    private readonly CodeArguments arguments;
    private readonly CodeSearchFlags search;
    private readonly Option<string> q = CodeArguments.QOption("The field's order, a prime power.");
    private readonly Option<string> output = new("--output", "-o") { Description = "Write the skeleton and the bases: in GAP syntax for .g and .gap, else as JSON.", HelpName = "FILE" };
    private readonly Option<string> format = new("--format") { Description = "The format of --output, whatever its name." };
    private readonly Option<string> skeleton = new("--skeleton") { Description = "Use these pivot vectors instead of searching.", HelpName = "FILE" };
    private readonly Option<string> codewords = new("--codewords") { Description = "Write every generator matrix, one on a line. '-' is standard output.", HelpName = "FILE" };
    private readonly Option<long> maxCodewords = new("--max-codewords") { Description = "Refuse --codewords for a larger code.", HelpName = "COUNT", DefaultValueFactory = _ => DefaultMaxCodewords };

    private CodeCommand(Command command)
    {
        arguments = new(command);
        q.Required = true;
        format.AcceptOnlyFromAmong("json", "gap");
        Array.ForEach<Option>([q, output, format, skeleton, codewords, maxCodewords], command.Options.Add);
        search = new(command);
    }

    public static Command Create()
    {
        var command = new Command("code", "Build an explicit constant-dimension code by the multilevel construction.");
        command.Action = new CommandHandler(new CodeCommand(command).Run);
        return command;
    }

    private static void Report(CommandContext context, MultilevelCode code, string status)
    {
        CodeParameters parameters = code.Skeleton.Parameters;
        if (context.Json)
        {
            context.WriteJson(json =>
            {
                json.WriteNumber("n", parameters.N);
                json.WriteNumber("d", parameters.D);
                json.WriteNumber("k", parameters.K);
                json.WriteNumber("q", code.Field.Order);
                json.WriteBig("size", code.Size);
                json.WriteString("status", status);
                json.WriteNumbers("skeleton", code.Skeleton.Pivots.Select(pivot => (long)pivot.Bits));
                json.WriteNumbers("dimensions", code.Subcodes.Select(subcode => (long)subcode.Basis.Count));
            });
            return;
        }

        context.Out.WriteLine($"A {parameters} code over GF({code.Field.Order}) with {code.Size} codewords on {code.Subcodes.Count} pivot vectors.");
        context.Out.WriteLine($"{code.Subcodes.Count(subcode => subcode.Construction.IsOptimal)} of its rank-metric codes meet the Etzion-Silberstein bound. " + status switch
        {
            "optimal" => "No skeleton gives more with the known constructions.",
            "open" => "The search stopped early, so another skeleton may give more.",
            _ => "The skeleton was given.",
        });
    }

    private ExitCode Run(CommandContext context)
    {
        CodeParameters parameters = arguments.Read(context);
        FiniteField field = FiniteField.OfOrder(CodeArguments.ParseQ(context.Get(q)!));
        var (codePath, wordsPath, skeletonPath) = (context.Get(output), context.Get(codewords), context.Get(skeleton));
        if (codePath is null && wordsPath is null)
        {
            throw new ArgumentException("Give -o FILE for the code, or --codewords FILE for its generator matrices.");
        }

        OutputPaths.Require(skeletonPath, codePath, wordsPath);
        SkeletonCode? given = skeletonPath is null ? null : SkeletonFile.Read(context, parameters, skeletonPath);

        // The search's code is no smaller than the lifted MRD code, so a hopeless request is refused before it.
        int liftedMrd = given is null ? FerrersDiagram.FromRows(Enumerable.Repeat(parameters.N - parameters.K, parameters.K)).EtzionSilbersteinBound(parameters.Delta) : 0;
        RequireStreamable(context, BigInteger.Pow(field.Order, liftedMrd), "at least ");
        CodeSearchOptions? codeSearch = search.Search(context, share: given is null ? 0.5 : 1);
        FoundCodes codes = search.Codes(context);
        if (given is not null && codeSearch is not null)
        {
            RankCodeSearch.ImproveSkeleton(given, field, codes, codeSearch, context.Cancellation);
        }

        BoundPiece? found = given is not null ? null : MultilevelBound.Solve(
            parameters,
            new BoundOptions
            {
                Range = QRange.At(field.Order),
                Weights = DiagramWeights.Constructive,
                Codes = codes,
                CodeSearch = codeSearch,
                Threads = context.Threads,
                MemoryLimit = context.MemoryLimit,
                Logger = context.Logger,
                Progress = context.Status.Progress<SearchProgress>(SearchOptions.Describe),
            },
            context.Cancellation).Pieces[0];

        // The time limit and a first interrupt end only the search: its best skeleton is still built and written.
        context.LastResort.Disarm();
        CancellationToken stop = context.Interrupt.IsCancellationRequested ? CancellationToken.None : context.Interrupt;
        SkeletonCode pivots = given ?? found!.Skeleton;
        var code = MultilevelCode.BuildWith(codes, pivots, field, context.Status.Progress<int>(built => $"built {built} of {pivots.Pivots.Count} subcodes"), stop);
        context.Status.Clear();
        if (codePath is not null)
        {
            bool gap = context.Get(format) is { } name ? name == "gap" : Path.GetExtension(codePath).ToUpperInvariant() is ".G" or ".GAP";
            context.WriteText(codePath, gap ? code.WriteGap : code.WriteJson);
        }

        RequireStreamable(context, code.Size, "");
        if (wordsPath is not null)
        {
            context.WriteText(wordsPath, writer => code.WriteCodewords(writer, stop));
        }

        Report(context, code, found is null ? "given" : found.IsOptimal ? "optimal" : "open");
        if (codeSearch is not null && !context.Json && !code.Subcodes.All(subcode => subcode.Construction.IsOptimal))
        {
            context.Out.WriteLine("The search found no larger codes on the other diagrams, which proves nothing.");
        }

        return found is { IsOptimal: false } ? ExitCode.Open : ExitCode.Success;
    }

    private void RequireStreamable(CommandContext context, BigInteger size, string qualifier)
    {
        if (context.Get(codewords) is not null && size > context.Get(maxCodewords))
        {
            throw new ArgumentException($"The code has {qualifier}{size} codewords, more than --max-codewords {context.Get(maxCodewords)}.");
        }
    }
}
