using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Ilp.Codes;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary><c>ilp diagram</c>: the bound and the best known code on one Ferrers diagram.</summary>
internal sealed class DiagramCommand
{
    private readonly Option<string> pivot = new("--pivot") { Description = "The diagram of this pivot vector, a string of zeros and ones.", HelpName = "BITS" };
    private readonly Option<string> rows = new("--rows") { Description = "The diagram with these row lengths, top row first.", HelpName = "6,5,2,2,2" };
    private readonly Option<int> delta = new("--delta") { Description = "The rank distance, which is half the subspace distance.", Required = true };
    private readonly Option<string> q = CodeArguments.QOption("The field's order. Default: what holds for every field.");
    private readonly Option<string> basis = new("--basis") { Description = "Write a basis of the code as JSON. Needs --q.", HelpName = "FILE" };
    private readonly Option<string> svg = new("--svg") { Description = "Draw the diagram as SVG.", HelpName = "FILE" };

    public static Command Create()
    {
        var self = new DiagramCommand();
        var command = new Command("diagram", "Show the bound and the best known rank-metric code on a Ferrers diagram.")
        {
            self.pivot, self.rows, self.delta, self.q, self.basis, self.svg,
        };
        command.Action = new CommandHandler(self.Run);
        return command;
    }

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
            ({ } bits, null) => PivotVector.Parse(bits.Trim()).Diagram,
            (null, { } lengths) => ParseRows(lengths),
            _ => throw new ArgumentException("Give the diagram by exactly one of --pivot and --rows."),
        };
        int distance = context.Get(delta);
        if (distance is < 1 or > FerrersConstructions.MaxRowsPlusColumns)
        {
            throw new ArgumentException($"--delta must be from 1 to {FerrersConstructions.MaxRowsPlusColumns}, not {distance}.");
        }

        BigInteger? order = context.Get(q) is { } text ? CodeArguments.ParseQ(text) : null;
        PrimePower.ThrowIfNone(order ?? 2);
        var (basisPath, svgPath) = (context.Get(basis), context.Get(svg));
        OutputPaths.Require(input: null, basisPath, svgPath);
        FiniteField? field = basisPath is null ? null : FiniteField.OfOrder(order ?? throw new ArgumentException("--basis needs a field: give --q."));
        FerrersConstruction code = new FerrersConstructions(order is null ? QRange.All : QRange.At(order.Value)).Best(diagram, distance, context.Cancellation);
        if (field is not null)
        {
            AtomicFile.Write(basisPath!, code.Build(field, context.Cancellation).WriteJson);
        }

        if (svgPath is not null)
        {
            AtomicFile.Write(svgPath, code.WriteSvg);
        }

        int[] nu = [.. Enumerable.Range(0, distance).Select(i => diagram.Nu(i, distance))];
        if (!context.Json)
        {
            Print(context.Out, code, nu);
            return ExitCode.Success;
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
        });
        return ExitCode.Success;
    }
}
