using System.Numerics;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Checker.Tests;

/// <summary>Seeded tiny models that depend on q. Their polynomials change sign at small and at large q.</summary>
internal sealed class RandomModels(int seed)
{
    private readonly Random random = new(seed);
    private readonly Model model = new();

    public Model Mixed(int integers, int continuous, bool qInRows)
    {
        Polynomial Entry() => qInRows && random.Next(3) == 0 ? Any() : Polynomial.FromConstant(random.Next(-3, 4));
        RationalFunction? Bound(int least) => random.Next(4) == 0 ? null : (RationalFunction)(qInRows && random.Next(4) == 0 ? Any() : Polynomial.FromConstant(least + random.Next(5))) / random.Next(1, 3);

        for (int j = 0; j < integers + continuous; j++)
        {
            Variable x = model.AddVariable($"x{j}", random.Next(-2, 1), random.Next(1, 3), isInteger: j < integers);
            (x.LowerInQ, x.UpperInQ) = x.IsInteger ? (x.LowerInQ, x.UpperInQ) : (Bound(-4), Bound(0));
        }

        for (int rows = random.Next(4); rows > 0; rows--)
        {
            LinearExpression sum = (Sum(Entry) + Entry() + (random.Next(4) == 0 ? random.Next(-20, 21) : 0)) / random.Next(1, 3);
            model.AddRow(random.Next(8) switch { 0 => sum.EqualTo(0), 1 => sum.Between(-2, 3), < 5 => sum <= 2, _ => sum >= -2 });
        }

        return WithObjective();
    }

    /// <summary>Integers whose ranges grow with q or have no end. The matrix is constant unless q is asked for there.</summary>
    public Model Growing(int integers, int continuous, bool qInMatrix)
    {
        Polynomial Small(int degree) => Polynomial.FromCoefficients(Enumerable.Range(0, degree + 1).Select(i => (BigInteger)random.Next(i == 0 ? -9 : -1, i == 0 ? 10 : 4)));
        Polynomial Side() => Small(random.Next(3)) + (random.Next(8) == 0 ? BigInteger.Pow(10, random.Next(2, 13)) : 0);
        Polynomial Entry() => qInMatrix && random.Next(4) == 0 ? Small(1) : Polynomial.FromConstant(random.Next(-2, 5));

        for (int j = 0; j < integers + continuous; j++)
        {
            Variable x = model.AddVariable($"x{j}", random.Next(6) == 0 ? null : 0, null, isInteger: j < integers);
            x.UpperInQ = random.Next(3) == 0 ? Side() / random.Next(1, 3) : null;
        }

        for (int rows = random.Next(1, 4); rows > 0; rows--)
        {
            LinearExpression excess = Sum(Entry) - Side();
            model.AddRow(random.Next(8) switch { 0 => excess.EqualTo(0), 1 => excess.Between(0, 1), 2 => excess >= 0, _ => excess <= 0 });
        }

        int degree = random.Next(3) / 2;
        LinearExpression objective = Sum(() => degree == 0 ? Polynomial.FromConstant(random.Next(-1, 6)) : Small(1));
        (random.Next(4) > 0 ? model.Maximize : (Action<LinearExpression>)model.Minimize)(objective);
        return model;
    }

    /// <summary>A set packing, with a count whose limit may cut off the heaviest cliques.</summary>
    public Model Packing()
    {
        Variable[] x = [.. Enumerable.Range(0, 6).Select(j => model.AddBinary($"x{j}"))];
        LinearExpression Some(int count) => LinearExpression.Sum(x.OrderBy(_ => random.Next()).Take(count));

        for (int rows = random.Next(1, 5); rows > 0; rows--)
        {
            model.AddRow(random.Next(2) == 0 ? Some(random.Next(2, 5)) <= 1 : -2 * Some(2) >= -3);
        }

        if (random.Next(3) > 0)
        {
            model.AddRow((Some(4) + 1).EqualTo(model.AddInteger("count", 1, random.Next(2, 6))));
        }

        return WithObjective();
    }

    private Polynomial Any() => Enumerable.Range(0, random.Next(3)).Aggregate(
        Polynomial.FromConstant(random.Next(-3, 4)), (f, _) => (f * (Polynomial.Q - (random.Next(6) == 0 ? BigInteger.Pow(10, random.Next(2, 13)) : random.Next(-3, 25)))) + random.Next(-2, 3));

    private LinearExpression Sum(Func<Polynomial> coefficient) => LinearExpression.Sum([.. model.Variables.Select(x => coefficient() * x)]);

    private Model WithObjective()
    {
        LinearExpression objective = (Sum(Any) + Any()) / random.Next(1, 4);
        (random.Next(2) == 0 ? model.Maximize : (Action<LinearExpression>)model.Minimize)(objective);
        return model;
    }
}
