using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Solves the systems of one basis after another exactly. Elimination in rationals is best while the numbers stay short, as
/// they do in a nearly triangular basis. Once they do not, <see cref="Lifting"/> takes over. The rows and columns that get
/// no pivot are left out, and the systems are solved on the rest.
/// </summary>
internal sealed class ExactFactor(int rowCount, int columnCount, CancellationToken cancellation)
{
    // The nanoseconds that rational elimination may take for each entry of the matrix, which is what some rounds of lifting take.
    private const int RationalBudget = 5000;

    // The nanoseconds that it takes to load an entry.
    private const int EntryCost = 300;

    private SparseElimination<Rational, RationalField>? rational;
    private SparseElimination<ulong, PrimeField>? modular;
    private Lifting? lifting;
    private PrimeField prime;
    private List<(int, BigInteger)>?[] pivotRows = [], pivotColumns = [];
    private long earlierWork;

    public IEnumerable<(int Row, int Column)> Pivots => rational?.Pivots ?? modular!.Pivots;

    /// <summary>About how many nanoseconds all its work has taken.</summary>
    public long Work => earlierWork + (rational?.Work ?? 0) + (lifting?.Work ?? 0);

    /// <summary>Factors a matrix, of whose rows the null ones are absent.</summary>
    public void Factor(List<(int Column, BigInteger Value)>?[] rows)
    {
        long size = rows.Sum(row => (long)(row?.Count ?? 0));
        earlierWork = Work + (EntryCost * size);
        if (modular is null)
        {
            rational = new(default, rowCount, columnCount, cancellation);
            if (rational.TryFactor(Array.ConvertAll(rows, row => row?.ToDictionary(term => term.Column, term => (Rational)term.Value)), RationalBudget * size))
            {
                return;
            }

            (earlierWork, rational) = (Work, null);
        }

        // A prime that divides the determinant hides a pivot. With a new one each time, that cannot go on.
        prime = modular is null ? PrimeField.First : prime.Next();
        (modular, lifting) = (new(prime, rowCount, columnCount, cancellation), new(prime, cancellation));
        modular.TryFactor(Array.ConvertAll(rows, row => row?.Select(term => KeyValuePair.Create(term.Column, prime.From(term.Value))).Where(term => term.Value != 0).ToDictionary()), long.MaxValue);
        earlierWork += modular.Work;
        (pivotRows, pivotColumns) = (new List<(int, BigInteger)>?[rowCount], new List<(int, BigInteger)>?[columnCount]);
        foreach ((int i, int j) in modular.Pivots)
        {
            (pivotRows[i], pivotColumns[j]) = ([], []);
        }

        foreach ((int i, _) in modular.Pivots)
        {
            foreach ((int j, BigInteger value) in rows[i]!.Where(term => pivotColumns[term.Column] is not null))
            {
                pivotRows[i]!.Add((j, value));
                pivotColumns[j]!.Add((i, value));
            }
        }
    }

    /// <summary>The x with A·x = b.</summary>
    public Quotient[] Solve(BigInteger[] b) =>
        rational is null ? lifting!.Solve(pivotRows, b, modular!.Solve).ToQuotients() : InRationals(rational.Solve, b);

    /// <summary>The y with y·A = c.</summary>
    public Quotient[] SolveTransposed(BigInteger[] c) =>
        rational is null ? lifting!.Solve(pivotColumns, c, modular!.SolveTransposed).ToQuotients() : InRationals(rational.SolveTransposed, c);

    private static Quotient[] InRationals(Func<Rational[], Rational[]> solve, BigInteger[] side) =>
        Array.ConvertAll(solve(Array.ConvertAll(side, entry => (Rational)entry)), Quotient.From);
}
