using Ilp.Exact;

namespace Ilp.Models.Tests;

public class BooleanFormatTests
{
    private readonly MessageLog log = new();

    // The values are those of x1 x2 = 00, 10, 01, 11, and "-" is infeasible.
    [Theory]
    [InlineData(FileFormat.Opb, "* #variable= 2 #constraint= 1\nmin: +1 x1 +2 x2 ;\n+1 x1 +1 x2 >= 1 ;", "- 1 2 3")]
    [InlineData(FileFormat.Opb, "min:2 x2+1*x1;x1\n+ x2>=+1;", "- 1 2 3")]
    [InlineData(FileFormat.Opb, "max: 5 ~x1 x2 -1.5 ~x2 + 1;\n1 x1 1 x2 <= 1;", "-1/2 -1/2 6 -")]
    [InlineData(FileFormat.Opb, "* #variable= 2 #constraint= 1\n+1 x1 x1 +3 x1 ~x1 = 1 ;", "- 0 - 0")]
    [InlineData(FileFormat.Opb, "min: +1 x1 +1 x2 ;\n+1 x1 +1 x2!=1 ;", "0 - - 2")]
    [InlineData(FileFormat.Opb, "+0.5 x1 +0.25 x2 > 0.25 ;\n+1 x1 +1 x2 < 2 ;", "- 0 - -")]
    [InlineData(FileFormat.Opb, "min: −1 \"a; b\" +2 ~\"1 ≥ 0\";\n+1 \"a; b\" +1 \"1 ≥ 0\"≥1;", "- 1 0 -1")]
    [InlineData(FileFormat.Opb, "min: +1 x1 +2 x2\n* rows\nx1 + x2 >= 1\n+1 x1\n+1 x2 ≤ 1\n", "- 1 2 -")]
    [InlineData(FileFormat.Wbo, "soft:\n+1 x1 >= 1\n[2] +1 x2 ≠ 1", "- 0 - 2")]
    [InlineData(FileFormat.Wbo, "soft: 6 ;\n[2] +1 x1 >= 1 ;\n[4] +1 x1 +1 x2 = 1 ;", "- 0 2 4")]
    [InlineData(FileFormat.Cnf, "c a\np cnf 2 3\n1 1\n2 0 -1 -2 0\n1 -1 0\n%\n0\n", "- 0 0 -")]
    [InlineData(FileFormat.Cnf, "p cnf 2 1\n0", "- - - -")]
    [InlineData(FileFormat.Wcnf, "p wcnf 2 3 10\n10 -1 -2 0\n3 1 2 0\n4 -2 0", "3 0 4 -")]
    [InlineData(FileFormat.Wcnf, "h -1 -2 0\n3 1 2 0\n4 -2 0\n1 0\n0 1 2 0", "4 1 5 -")]
    [InlineData(FileFormat.Wcnf, "p wcnf 2 2\n100000000000000000000 1 0\n3 1 2 0", "100000000000000000003 0 100000000000000000000 0")]
    public void Files_mean_what_their_formats_say(FileFormat format, string text, string values)
    {
        Assert.Equal(values, string.Join(' ', Values(ModelText.Read(format, text, log), 2).Select(value => value?.ToString() ?? "-")));
        Assert.Empty(log.Messages);
    }

    [Theory]
    [InlineData(FileFormat.Opb, "", ":1: The file is empty")]
    [InlineData(FileFormat.Opb, "+1 x1 >= 1 +1 x2 >= 1 ;", ":1: Expected ';'")]
    [InlineData(FileFormat.Opb, "min: +1 x1\n+1 x2\n+1 x3 >= 1", ":3: Expected the ';' that ends an objective")]
    [InlineData(FileFormat.Opb, "+1 \"x1 >= 1 ;", ":1: A quoted name")]
    [InlineData(FileFormat.Opb, "+1_000 x1 >= 1 ;", ":1: '1_000' looks like a number")]
    [InlineData(FileFormat.Opb, "min: x1 + x2;\nx1·x2 >= 1 ;", ":2: 'x1·x2' (with U+00B7) looks like a product")]
    [InlineData(FileFormat.Opb, "+1,5 x1 >= 1 ;", ":1: Expected a term or one of")]
    [InlineData(FileFormat.Opb, "+1 x1 >=", ":1: Expected a number, but found the end")]
    [InlineData(FileFormat.Opb, "* #variable= 99999999999 #constraint= 0", ":1: The file has 99999999999 variables")]
    [InlineData(FileFormat.Wbo, "min: +1 x1 ;\n[1] +1 x1 >= 1 ;", ":2: A file has an objective or soft constraints")]
    [InlineData(FileFormat.Cnf, "1 2 0", ":1: The line 'p cnf")]
    [InlineData(FileFormat.Cnf, "p cnf 2 1\n1 3 0", ":2: The literal 3 is past the 2 variables")]
    [InlineData(FileFormat.Cnf, "p cnf 2 1\nx1 2 0", ":2: Expected a literal")]
    [InlineData(FileFormat.Wcnf, "-1 2 0", ":1: The weight '-1' is negative")]
    [InlineData(FileFormat.Wcnf, "h -2147483648 0", ":1: The file has 2147483648 variables")]
    public void Faults_are_named_with_their_line(FileFormat format, string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputFormatException>(() => ModelText.Read(format, text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(FileFormat.Opb, "* #variable= 1 #constraint= 2\n+1 x1 >= 1 ;")]
    [InlineData(FileFormat.Opb, "+1 x1 >= 1 ;\n+1 x2 >= 1")]
    [InlineData(FileFormat.Cnf, "p cnf 2 2\n1 2 0")]
    [InlineData(FileFormat.Wcnf, "h 1 2")]
    public void A_file_that_ends_early_is_warned_of(FileFormat format, string text)
    {
        ModelText.Read(format, text, log);
        Assert.Contains("may be cut off", Assert.Single(log.Messages), StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_WCNF_has_the_optimum_0()
    {
        Assert.Equal([Rational.Zero], Values(ModelText.Read(FileFormat.Wcnf, "", log), 0));
        Assert.Contains("is empty", Assert.Single(log.Messages), StringComparison.Ordinal);
    }

    [Fact]
    public void Products_whose_names_coincide_stay_apart() =>
        Assert.Equal(6, ModelText.Read(FileFormat.Opb, "min: +1 a&b c +1 a b&c ;").Variables.Count);

    [Theory]
    [InlineData(FileFormat.Opb, "* #variable= 2 #constraint= 2 #equal= 1 intsize= 5\n")]
    [InlineData(FileFormat.Wbo, "* #variable= 2 #constraint= 3 #equal= 1 intsize= 5 #soft= 1 mincost= 3 maxcost= 3 sumcost= 3\n")]
    public void The_header_is_that_of_the_competition(FileFormat format, string header)
    {
        Model model = ModelText.Read(FileFormat.Opb, "min: +3 x1 ;\n+1 x1 +1 x2 = 1 ;\n+7 x1 -5 x2 >= -4 ;");
        Assert.StartsWith(header, ModelText.Write(model, format), StringComparison.Ordinal);
    }

    [Fact]
    public void Products_and_soft_constraints_agree_with_direct_evaluation()
    {
        var random = new Random(17);
        for (int trial = 0; trial < 60; trial++)
        {
            (int Weight, int Side, string Relation, (int Factor, int[] Literals)[] Sum)[] rows = [.. Enumerable.Range(0, 2).Select(_ => (
                random.Next(3), random.Next(-2, 3), random.GetItems([">=", "=", "<=", ">", "<", "!="], 1)[0],
                Enumerable.Range(0, 2).Select(_ => (random.Next(-3, 4), random.GetItems([1, 2, 3, -1, -2, -3], random.Next(1, 4)))).ToArray()))];
            static string Literals(int[] literals) => string.Join(' ', literals.Select(literal => literal < 0 ? $"~x{-literal}" : $"x{literal}"));
            string text = "* #variable= 3 #constraint= 2\nsoft: ;\n" + string.Concat(rows.Select(row =>
                $"{(row.Weight > 0 ? $"[{row.Weight}]" : "")}{string.Concat(row.Sum.Select(term => $" {term.Factor} {Literals(term.Literals)}"))} {row.Relation} {row.Side} ;\n"));
            Rational? CostAt(int point) => rows.Aggregate((Rational?)0, (cost, row) =>
                row.Sum.Sum(term => term.Literals.All(literal => ((point >> (Math.Abs(literal) - 1)) & 1) == (literal > 0 ? 1 : 0)) ? term.Factor : 0) is var sum
                && (row.Relation == "!=" ? sum != row.Side : row.Relation.Contains("<=>"[1 + Math.Sign(sum - row.Side)]))
                ? cost : row.Weight > 0 ? cost + row.Weight : null);
            Model model = ModelText.Read(FileFormat.Wbo, text);
            Assert.Equal(Enumerable.Range(0, 8).Select(CostAt), Values(model, 3));
            Assert.Equal(Enumerable.Range(0, 8).Select(CostAt), Enumerable.Range(0, 8)
                .Select(bits => model.Origin.Complete([.. model.Variables.Select(x => x.Index < 3 ? (bits >> x.Index) & 1 : (Rational?)null)]))
                .Select(point => model.IsFeasible(point) ? model.Objective.Evaluate(point) : (Rational?)null));
        }
    }

    [Theory]
    [InlineData(FileFormat.Opb, false)]
    [InlineData(FileFormat.Wbo, false)]
    [InlineData(FileFormat.Cnf, false)]
    [InlineData(FileFormat.Wcnf, false)]
    [InlineData(FileFormat.Wcnf, true)]
    public void Written_models_read_back_with_the_same_points_and_objective(FileFormat format, bool header)
    {
        var random = new Random(19);
        Rational Number() => new(random.Next(-3, 4), random.Next(1, 4));
        for (int trial = 0; trial < 150; trial++)
        {
            var model = new Model("a model");
            Variable[] variables = [.. random.GetItems(["x2", "x1", "a b", "0\nh 0", "ü"], random.Next(5)).Distinct().Select(name => model.AddInteger(name, random.Next(9) / 8, random.Next(9) > 0 ? 1 : 0))];
            foreach (string name in random.GetItems(["r2", "c", "c_upper", "x1_bound"], random.Next(4)).Distinct())
            {
                LinearExpression clause = LinearExpression.Sum(variables.Select(x => random.Next(3) switch { 0 => x, 1 => 2 - (2 * x), _ => LinearExpression.Zero }));
                model.AddRow(name, format is FileFormat.Cnf or FileFormat.Wcnf ? (random.Next(2) == 0 ? clause >= 1 : -clause <= -0.5m)
                    : LinearExpression.Sum(variables.Select(x => Number() * x)).Between(random.Next(2) == 0 ? null : Number(), random.Next(2) == 0 ? null : Number()));
            }

            LinearExpression goal = LinearExpression.Sum(variables.Select(x => (format == FileFormat.Cnf ? 0 : Number()) * x)) + Number();
            (random.Next(2) == 0 ? (Action<LinearExpression>)model.Minimize : model.Maximize)(goal);
            Model read = ModelText.Read(format, ModelText.Write(model, format, new() { UseWcnfHeader = header, Description = "#variable= 9 #constraint= 9\nilp:1 negated obj" }), log);
            Assert.Equal(model.Variables.Select(x => x.Name).Append(model.Name), read.Variables.Select(x => x.Name).Append(read.Name));
            Assert.Equal(ModelText.Describe(model.Objective), ModelText.Describe(read.Objective));
            Assert.Equal(Values(model, variables.Length), Values(read, variables.Length));
            Assert.Empty(log.Messages);
        }
    }

    [Theory]
    [InlineData(FileFormat.Opb, "min x\nst\nbounds\n x <= 2\ngen\n x\nend", "the variable 'x' is not binary")]
    [InlineData(FileFormat.Wcnf, "min x\nst\n c: x + y + z >= 2\nbin\n x y z\nend", "the row 'c' is no clause")]
    [InlineData(FileFormat.Cnf, "min x\nst\nbin\n x\nend", "it has an objective")]
    public void What_a_format_cannot_state_is_refused(FileFormat format, string lp, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => ModelText.Write(ModelText.Read(FileFormat.Lp, lp), format)).Message, StringComparison.Ordinal);

    /// <summary>The best objective value for each 0/1 point of the first variables, over all values of the others.</summary>
    private static Rational?[] Values(Model model, int count)
    {
        var best = new Rational?[1 << count];
        for (int bits = 0; bits < 1 << model.Variables.Count; bits++)
        {
            Rational[] point = [.. model.Variables.Select(x => (Rational)((bits >> x.Index) & 1))];
            (Rational value, Rational? known) = (model.Objective.Evaluate(point), best[bits % best.Length]);
            if (model.IsFeasible(point) && (known is null || (model.Objective.Sense == ObjectiveSense.Minimize ? value < known : value > known)))
            {
                best[bits % best.Length] = value;
            }
        }

        return best;
    }
}
