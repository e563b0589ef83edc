using System.Numerics;
using Ilp.Checker;
using Ilp.Exact;
using Ilp.Lp;

namespace Ilp.Models.Tests;

public sealed class HardLpTests
{
    /// <summary>The bounds are the sizes of the extended Golay code and the extended Hamming code of length 32, which attain them.</summary>
    [Theory]
    [InlineData(24, 8, 1L << 12)]
    [InlineData(32, 4, 1L << 26)]
    [InlineData(64, 4, 1L << 57)]
    public void Delsartes_program_gives_the_size_of_a_perfect_code(int length, int distance, long size)
    {
        string path = Path.GetTempFileName();
        ProgramResult result = ProgramSolver.Solve(Delsarte(length, distance), new() { Relaxation = form => new SimplexRelaxation(form), Certificate = CertificateTarget.FromPath(path) }, CancellationToken.None);
        Assert.Equal((SolveStatus.Optimal, size - 1), (result.Status, result.Bound));
        Assert.Null(CertificateChecker.Check(path).Failure);
        File.Delete(path);
    }

    [Fact]
    public void Wide_floats_find_the_optimal_basis_of_an_ill_conditioned_program()
    {
        var form = new NormalForm(Delsarte(64, 12));
        Box box = form.CreateBox();
        BasisStatus[] basis = [.. form.Columns.Select(_ => BasisStatus.AtLower), .. form.Rows.Select(_ => BasisStatus.Basic)];
        WideSimplex.Improve(form, [.. box.Lower, .. form.Rows.Select(row => row.Lower)], [.. box.Upper, .. form.Rows.Select(row => row.Upper)], basis, 256, CancellationToken.None);
        Rational[] optimum = ExactSimplex.Solve(form, box, basis, -1, CancellationToken.None).Point;
        Assert.Equal(form.Program.ValueOf(optimum), form.Program.ValueOf(ExactSimplex.Vertex(form, box, basis, CancellationToken.None)));
    }

    /// <summary>The first prime divides one row, so that the first factorisation misses a pivot which the second must find.</summary>
    [Fact]
    public void Lifting_solves_a_dense_system_even_if_a_prime_divides_its_determinant()
    {
        const int Size = 24;
        var random = new Random(1);
        BigInteger Long() => (BigInteger)random.NextInt64(long.MinValue, long.MaxValue) * random.NextInt64();
        BigInteger[][] matrix = [.. Enumerable.Range(0, Size).Select(i => Enumerable.Range(0, Size).Select(_ => Long() * (i == 3 ? PrimeField.First.Prime : 1)).ToArray())];
        BigInteger[] side = [.. matrix.Select(_ => Long())];
        var factor = new ExactFactor(Size, Size, CancellationToken.None);
        foreach (int rank in new[] { Size - 1, Size })
        {
            factor.Factor([.. matrix.Select(row => row.Index().ToList())]);
            Assert.Equal(rank, factor.Pivots.Count());
        }

        (Fractions x, Fractions y) = (Fractions.From(factor.Solve(side)), Fractions.From(factor.SolveTransposed(side)));
        BigInteger Sum(Func<int, BigInteger> term) => Enumerable.Range(0, Size).Aggregate(BigInteger.Zero, (sum, k) => sum + term(k));
        Assert.All(Enumerable.Range(0, Size), i => Assert.Equal(
            (side[i] * x.Denominator, side[i] * y.Denominator), (Sum(k => matrix[i][k] * x.Numerators[k]), Sum(k => matrix[k][i] * y.Numerators[k]))));
    }

    /// <summary>Small programs get a dense inverse and larger ones sparse factors. Each solve starts from the last, with other bounds.</summary>
    [Theory]
    [InlineData(20, 30)]
    [InlineData(140, 3)]
    public void The_dual_simplex_agrees_with_the_exact_one_as_bounds_change(int rows, int termsPerRow)
    {
        var random = new Random(rows);
        int count = 2 * rows;
        ProgramRow Sum(int terms, Interval sides) => Enumerable.Range(0, count).OrderBy(_ => random.Next()).Take(terms).Order().ToArray() is var variables
            ? new(variables, [.. variables.Select(_ => (Rational)random.Next(1, 9))], sides) : null;
        var form = new NormalForm(new([.. Enumerable.Repeat(new Interval(0, 9), count)], new bool[count], [.. Enumerable.Range(0, rows).Select(_ => Sum(termsPerRow + 2, new(4 * termsPerRow, 9 * termsPerRow)))], Sum(count, default), 0, false));
        var adviser = new SimplexRelaxation(form);
        for (int round = 0; round < 6; round++)
        {
            Box box = form.CreateBox();
            foreach (int j in form.Columns.Where(_ => random.Next(12) == 0))
            {
                box.Reset(j, j % 2, j % 2);
            }

            RelaxationStatus status = adviser.Solve(box, double.PositiveInfinity, CancellationToken.None);
            Rational[] exact = ExactSimplex.Solve(form, box, adviser.SaveBasis(), -1, CancellationToken.None).Point;
            Assert.Equal(exact is null ? RelaxationStatus.Infeasible : RelaxationStatus.Optimal, status);
            Assert.Equal(exact is null ? 0 : form.Estimate(form.Program.ValueOf(exact) * form.ObjectiveScale), exact is null ? 0 : form.Objective.Estimate(adviser.Values), 1e-5);
        }
    }

    /// <summary>The linear program for even binary codes.</summary>
    private static IntegerProgram Delsarte(int n, int distance)
    {
        BigInteger[][] pascal = [[1], .. new BigInteger[n][]];
        for (int top = 1; top <= n; top++)
        {
            pascal[top] = [.. pascal[top - 1].Prepend(0).Zip(pascal[top - 1].Append(0), BigInteger.Add)];
        }

        BigInteger Krawtchouk(int k, int x) => Enumerable.Range(0, k + 1).Aggregate(
            BigInteger.Zero, (sum, j) => sum + ((j % 2 == 0 ? 1 : -1) * pascal[x].ElementAtOrDefault(j) * pascal[n - x].ElementAtOrDefault(k - j)));
        int[] all = [.. Enumerable.Range(0, ((n - distance) / 2) + 1)];
        ProgramRow Row(int k) => Array.FindAll(all, j => !Krawtchouk(k, distance + (2 * j)).IsZero) is var kept
            ? new(kept, [.. kept.Select(j => (Rational)Krawtchouk(k, distance + (2 * j)))], new(-pascal[n][k], null)) : null;
        return new([.. all.Select(_ => new Interval(0, null))], new bool[all.Length], [.. Enumerable.Range(1, n / 2).Select(Row)], Row(0) with { Sides = default }, 0, true);
    }
}
