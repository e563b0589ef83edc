using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Writes files with a variable's name and its value on each line, and reads those of other solvers too.</summary>
public static class SolutionFile
{
    internal const string NoSolution = "The file says that there is no solution.";

    /// <summary>Writes the objective value and every variable, atomically. A value without a finite decimal form is written <c>p/q</c>.</summary>
    public static void Write(Model model, IReadOnlyList<Rational> values, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.RequireNumbers();
        RequireOneValueEach(model, values);
        Write(path, model.Objective.Evaluate(values), model.Variables.Select(variable => (variable.Name, values[variable.Index])));
    }

    /// <summary>
    /// Reads one value per variable index, exactly as written, from our layout, that of CBC, HiGHS or SCIP, or the <c>v</c> lines
    /// of a Boolean solver. A variable that is left out is 0, unless the model's reader added it: then the others give its value.
    /// </summary>
    /// <exception cref="InputFormatException">A line is malformed, repeats a variable, or names one that the model lacks.</exception>
    public static IReadOnlyList<Rational> Read(Model model, string path, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        using LineReader input = LineReader.Open(path, cancellation);
        List<string> lines = [];
        while (input.Next())
        {
            lines.Add(input.Line.Trim().ToString());
        }

        var values = new Assignment(input, model);
        bool isBoolean = lines.Exists(line => line.Length > 0) ? ValueLines.AreIn(lines, values) : throw input.Error("The file is empty.");
        if (isBoolean)
        {
            ValueLines.Read(lines, input, model, values);
        }
        else
        {
            new NamedValues(lines, input, model, values, cancellation).Read();
        }

        return values.ToPoint(prefersWrittenNames: isBoolean);
    }

    /// <summary>Writes an objective value and any named values, atomically.</summary>
    public static void Write(string path, Rational objective, IEnumerable<(string Name, Rational Value)> entries) => AtomicFile.Write(path, output =>
    {
        output.WriteLine($"=obj= {Formula.Number(objective)}");
        foreach ((string name, Rational value) in entries)
        {
            // A name must not break its line, lose its ends or pass for a comment.
            bool isOdd = name.Any(c => char.IsControl(c) || Typography.Invisible.Contains(c)) || name.Trim() != name || name[0] == '#' || name[^1] == '=';
            output.WriteLine($"{(isOdd ? Uri.EscapeDataString(name) : name)} {Formula.Number(value)}");
        }
    });

    internal static void RequireOneValueEach(Model model, IReadOnlyList<Rational> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values.Count != model.Variables.Count)
        {
            throw new ArgumentException($"There are {values.Count} values for {model.Variables.Count} variables.");
        }
    }
}
