using System.Numerics;
using Equation = (int Unknown, Ilp.Exact.Polynomial Coefficient)[];

namespace Ilp.Exact;

/// <summary>
/// Solves a square system of linear equations over the rational functions. A nearly triangular one is eliminated as it
/// stands. In any other, the functions on the way are far longer than those of the solution. So it is solved in numbers at
/// one huge q, the digits in base q are read as coefficients (Kronecker), and the functions count only if they solve the system.
/// </summary>
internal sealed class FunctionEquations(Equation[] rows, Polynomial[] sides, CancellationToken cancellation)
{
    // An elimination is short if it takes no more operations than this, and two for each entry.
    private const int FewOperations = 30;

    // A prime that divides the determinant hides a pivot, so a matrix of numbers is singular only if so many primes agree.
    private const int Primes = 3;

    // Any point that is no root shows how the elimination fills the matrix.
    private const long Sample = 1_000_003;

    /// <summary>Null if the system is singular.</summary>
    public FunctionVector? Solve()
    {
        if (sides.All(side => side.Degree <= 0) && rows.All(row => row.All(term => term.Coefficient.Degree <= 0)))
        {
            return SolveAt(0) is { } numbers ? FunctionVector.FromNumbers(Array.ConvertAll(numbers, number => number.ToRational())) : null;
        }

        for (BigInteger q = BigInteger.Pow(PrimeField.First.Prime, 2); !IsNearlyTriangular() && SolveAt(q) is { } values; q *= q)
        {
            if (ReadDigits(Fractions.From(values), q) is { } functions && IsSolution(functions))
            {
                return functions;
            }
        }

        var elimination = new SparseElimination<RationalFunction, FunctionField>(default, rows.Length, rows.Length, cancellation);
        elimination.TryFactor(Matrix(f => (RationalFunction)f), long.MaxValue);
        return elimination.Pivots.Count() < rows.Length ? null : FunctionVector.From(elimination.Solve([.. sides.Select(side => (RationalFunction)side)]));
    }

    /// <summary>The least factor that makes a residue small modulo q, by Euclid's algorithm.</summary>
    private BigInteger DenominatorOf(BigInteger residue, BigInteger q, BigInteger small)
    {
        (BigInteger previous, BigInteger rest, BigInteger previousFactor, BigInteger factor) = (q, BigInteger.Abs(residue), 0, 1);
        while (rest > small)
        {
            cancellation.ThrowIfCancellationRequested();
            (BigInteger quotient, BigInteger next) = BigInteger.DivRem(previous, rest);
            (previous, rest, previousFactor, factor) = (rest, next, factor, previousFactor + (quotient * factor));
        }

        return factor;
    }

    private Dictionary<int, T>[] Matrix<T>(Func<Polynomial, T> map)
        where T : struct, IEquatable<T> =>
        [.. rows.Select(row => row.Select(term => (term.Unknown, Value: map(term.Coefficient))).Where(term => !term.Value.Equals(default)).ToDictionary())];

    private bool IsNearlyTriangular()
    {
        PrimeField field = PrimeField.First;
        return new SparseElimination<ulong, PrimeField>(field, rows.Length, rows.Length, cancellation)
            .TryFactor(Matrix(f => field.From(f.Evaluate(Sample))), field.CostOf(0) * (FewOperations + rows.Sum(row => 2L * row.Length)));
    }

    private Quotient[]? SolveAt(BigInteger q)
    {
        BigInteger Value(Polynomial f)
        {
            cancellation.ThrowIfCancellationRequested();
            return f.Evaluate(q);
        }

        List<(int, BigInteger)>[] matrix = [.. Matrix(Value).Select(row => row.Select(term => (term.Key, term.Value)).ToList())];
        var factor = new ExactFactor(rows.Length, rows.Length, cancellation);
        for (int attempt = 0; attempt < Primes; attempt++)
        {
            factor.Factor(matrix);
            if (factor.Pivots.Count() == rows.Length)
            {
                return factor.Solve(Array.ConvertAll(sides, Value));
            }
        }

        return null;
    }

    /// <summary>
    /// The values of the polynomials may have had a common divisor, which the fractions have lost. It shows as a digit that is
    /// not small, and is put back. Null if q is too small for that.
    /// </summary>
    private FunctionVector? ReadDigits(Fractions values, BigInteger q)
    {
        BigInteger small = BigInteger.One << (int)(q.GetBitLength() * 2 / 3), lost = 1;
        List<Polynomial> read = [];
        foreach (BigInteger value in values.Numerators.Prepend(values.Denominator))
        {
            List<BigInteger> digits = [];
            for (BigInteger rest = value * lost; !rest.IsZero;)
            {
                cancellation.ThrowIfCancellationRequested();
                BigInteger high = (rest + (rest.Sign * (q >> 1))) / q, digit = rest - (high * q), factor = DenominatorOf(digit, q, small);
                if (factor.IsOne)
                {
                    digits.Add(digit);
                    rest = high;
                }
                else if ((lost *= factor) * small < q)
                {
                    (rest, digits, read) = (rest * factor, digits.ConvertAll(low => low * factor), read.ConvertAll(f => f * factor));
                }
                else
                {
                    return null;
                }
            }

            read.Add(Polynomial.FromCoefficients(digits));
        }

        return new([.. read.Skip(1)], read[0]);
    }

    private bool IsSolution(FunctionVector x) => rows.Zip(sides).All(equation =>
    {
        cancellation.ThrowIfCancellationRequested();
        return Polynomial.Sum(equation.First.Select(term => term.Coefficient * x.Numerators[term.Unknown])) == equation.Second * x.Denominator;
    });
}
