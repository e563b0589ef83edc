using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Ilp.Codes;
using Ilp.Exact;

namespace Ilp.Cli;

/// <summary><c>ilp diagram</c>: the bound and the best known code on one Ferrers diagram.</summary>
internal sealed class DiagramCommand
{
    private readonly Option<string> pivot = new("--pivot") { Description = "The diagram of this pivot vector, a string of zeros and ones, or with --n an integer.", HelpName = "VECTOR" };
    private readonly Option<int?> n = new("--n", "-n") { Description = "The length of a --pivot that is an integer, as 'ilp bound' prints it.", HelpName = "N" };
    private readonly Option<string> rows = new("--rows") { Description = "The diagram with these row lengths, top row first.", HelpName = "6,5,2,2,2" };
    private readonly Option<int> delta = new("--delta") { Description = "The rank distance, which is half the subspace distance.", Required = true };
    private readonly Option<string> q = CodeArguments.QOption("The field's order. Default: what holds for every field.");
    private readonly Option<string> basis = new("--basis") { Description = "Write a basis of the code as JSON. Needs --q.", HelpName = "FILE" };
    private readonly Option<string> svg = new("--svg") { Description = "Draw the diagram as SVG.", HelpName = "FILE" };
    private readonly CodeSearchFlags search;

    private DiagramCommand(Command command)
    {
        Array.ForEach<Option>([pivot, n, rows, delta, q, basis, svg], command.Options.Add);
        search = new(command);
    }

    public static Command Create()
    {
        var command = new Command("diagram", "Show the bound and the best known rank-metric code on a Ferrers diagram.");
        command.Action = new CommandHandler(new DiagramCommand(command).Run);
        return command;
    }

    private static (string Name, string Meaning) Describe(CodeSearchResult result) => result.Status switch
    {
        CodeSearchStatus.MeetsBound => ("optimal", "No code is larger, linear or not."),
        CodeSearchStatus.NoLargerLinearCode => ("linear-optimal", "A complete search shows that no linear code is larger. It says nothing about codes that are not linear."),
        CodeSearchStatus.OutOfReach => ("out-of-reach", $"Dimension {result.Best.Dimension + 1} is too large to search or to verify. That proves nothing: such a code may exist."),
        _ => ("open", $"Dimension {result.Best.Dimension + 1} was not found. That proves nothing: such a code may exist."),
    };

    // A number of n digits is at least 10^(n-1), which is no vector of length n > 1. So the two forms cannot be confused.
    private static PivotVector ParsePivot(string text, int? length) =>
        length is < 1 or > PivotVector.MaxLength ? throw new ArgumentException($"--n must be from 1 to {PivotVector.MaxLength}, not {length}.")
        : !text.All(char.IsAsciiDigit) || (text.All(digit => digit <= '1') && (length ?? text.Length) == text.Length) ? PivotVector.Parse(text)
        : length is not { } n ? throw new FormatException($"--pivot {text} is no string of zeros and ones. For an integer, give the length too, with --n N.")
        : text is not ['0', _, ..] && ulong.TryParse(text, CultureInfo.InvariantCulture, out ulong bits) && bits >> n == 0 ? new(n, bits)
        : throw new FormatException($"--pivot {text} is neither {n} zeros and ones nor an integer below 2^{n}.");

    private static FerrersDiagram ParseRows(string text) => FerrersDiagram.FromRows(
        text.Trim().Trim('[', ']', '(', ')', '{', '}').Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries).Select(length =>
            int.TryParse(length, NumberStyles.Integer, CultureInfo.InvariantCulture, out int dots)
                ? dots
                : throw new FormatException($"--rows takes row lengths such as 6,5,2,2,2, and '{length}' is none.")));

    private static void Print(TextWriter output, FerrersConstruction code, int[] nu)
    {
        IReadOnlyList<int> rows = code.Diagram.Rows;
        int least = Array.IndexOf(nu, code.Bound);
        output.WriteLine($"Diagram {code.Diagram} with {code.Diagram.Dots} dots, rank distance {code.Delta}. The dots * count for nu_{least}.");
        output.WriteLine();
        foreach (var (row, length) in rows.Index())
        {
            IEnumerable<char> dots = Enumerable.Range(0, rows[0]).Reverse()
                .Select(column => column >= length ? ' ' : row >= least && column >= code.Delta - 1 - least ? '*' : 'o');
            output.WriteLine($"  {string.Join(' ', dots)}");
        }

        output.WriteLine();
        output.WriteLine(string.Join(", ", nu.Select((value, i) => $"nu_{i} = {value}")));
        output.WriteLine($"Etzion-Silberstein bound: {code.Bound}");
        output.WriteLine($"Best known dimension {(code.Range.IsSingle ? $"over GF({code.Range.From})" : "for every field")}: {code.Dimension}, " +
            (code.IsOptimal ? "optimal" : $"{code.Bound - code.Dimension} short of the bound"));
        foreach (string line in code.Derivation)
        {
            output.WriteLine($"  {line}");
        }
    }

    private ExitCode Run(CommandContext context)
    {
        FerrersDiagram diagram = (context.Get(pivot), context.Get(rows)) switch
        {
            ({ } bits, null) => ParsePivot(bits.Trim(), context.Get(n)).Diagram,
            (null, not null) when context.Has(n) => throw new ArgumentException("--n is the length of --pivot, and does not go with --rows."),
            (null, { } lengths) => ParseRows(lengths),
            _ => throw new ArgumentException("Give the diagram by exactly one of --pivot and --rows."),
        };
        int distance = context.Get(delta);
        if (distance is < 1 or > FerrersConstructions.MaxRowsPlusColumns)
        {
            throw new ArgumentException($"--delta must be from 1 to {FerrersConstructions.MaxRowsPlusColumns}, not {distance}.");
        }

        BigInteger? order = context.Get(q) is { } text ? CodeArguments.ParseQ(text) : null;
        FiniteField.ThrowIfNoneOfOrder(order ?? 2);
        var (basisPath, svgPath) = (context.Get(basis), context.Get(svg));
        OutputPaths.Require(input: null, basisPath, svgPath);
        CodeSearchOptions? options = search.Search(context, share: 1);
        FiniteField? field = basisPath is null && options is null ? null
            : FiniteField.OfOrder(order ?? throw new ArgumentException($"{(options is null ? "--basis" : "--search")} needs a field: give --q."));
        FoundCodes codes = search.Codes(context);
        CodeSearchResult? searched = options is null ? null : RankCodeSearch.Improve(diagram, distance, field!, codes, options, context.Cancellation);
        FerrersConstruction code = searched?.Best ?? new FerrersConstructions(order is null ? QRange.All : QRange.At(order.Value), codes).Best(diagram, distance, context.Cancellation);
        context.LastResort.Disarm();
        context.Status.Clear();
        if (basisPath is not null)
        {
            // The time limit and a first interrupt end only the search: its best code is still written.
            context.WriteText(basisPath, code.Build(field!, searched is null ? context.Cancellation : CancellationToken.None).WriteJson);
        }

        if (svgPath is not null)
        {
            context.WriteText(svgPath, code.WriteSvg);
        }

        int[] nu = [.. Enumerable.Range(0, distance).Select(i => diagram.Nu(i, distance))];
        ExitCode exit = searched?.Status is CodeSearchStatus.Open or CodeSearchStatus.OutOfReach ? ExitCode.Open : ExitCode.Success;
        if (!context.Json)
        {
            Print(context.Out, code, nu);
            if (searched is not null)
            {
                string gain = code.Dimension > searched.DimensionBefore ? $"raised the dimension from {searched.DimensionBefore} to {code.Dimension}" : $"the dimension stays at {code.Dimension}";
                context.Out.WriteLine($"Search: {gain}. {Describe(searched).Meaning}");
            }

            return exit;
        }

        context.WriteJson(json =>
        {
            json.WriteNumbers("rows", diagram.Rows.Select(length => (long)length));
            json.WriteNumber("delta", distance);
            json.WriteRange(code.Range);
            json.WriteNumbers("nu", nu.Select(value => (long)value));
            json.WriteNumber("bound", code.Bound);
            json.WriteNumber("known", code.Dimension);
            json.WriteString("rule", code.Rule);
            json.WriteString("construction", code.ToString());
            if (searched is not null)
            {
                json.WriteNumber("knownBefore", searched.DimensionBefore);
                json.WriteString("search", Describe(searched).Name);
                json.WriteString("searchMeaning", Describe(searched).Meaning);
            }
        });
        return exit;
    }
}
