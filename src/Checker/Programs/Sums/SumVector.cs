using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Checker;

/// <summary>
/// A sum in numbers that hold any size up to 2^<paramref name="capacity"/>. Sizes are bounded before the arithmetic, which
/// therefore runs unchecked. A product that might not fit goes to an integer of any length.
/// </summary>
internal sealed class SumVector<T>(ProofRows rows, ProofPath path, int capacity) : ISumVector
    where T : struct, IBinaryInteger<T>
{
    private readonly T[] g = new T[rows.IsFolded.Length];
    private readonly bool[] isListed = new bool[rows.IsFolded.Length];
    private readonly int[] listed = new int[rows.IsFolded.Length];

    // The variables whose entries may differ from 0.
    private ArraySegment<int> touched = ArraySegment<int>.Empty;

    public IEnumerable<int> Support => touched.Where(j => !T.IsZero(g[j]));

    public BigInteger this[int variable] => Widen(g[variable]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (BigInteger Excess, int Unbounded) Compute(ReadOnlySpan<Multiplier> multipliers, int bits)
    {
        Touch(multipliers);
        if (typeof(T) == typeof(BigInteger))
        {
            RequireRoom(multipliers);
        }

        // The excess has one product for each multiplier and variable. So many bits are left for its other factor.
        int room = capacity - bits - Multiplier.BitsOf(multipliers.Length + touched.Count), unbounded = 0;
        (T excess, BigInteger spill) = (T.Zero, BigInteger.Zero);
        foreach (ref readonly Multiplier multiplier in multipliers)
        {
            if (typeof(T) == typeof(BigInteger))
            {
                CheckThread.ThrowIfStopped();
            }

            SumRow row = multiplier.Row;
            T y = (multiplier.Wide.IsZero ? T.CreateTruncating(multiplier.Narrow) : T.CreateTruncating(multiplier.Wide)) << multiplier.Shift;
            long side = multiplier.Sign > 0 ? row.Lower : row.Upper;
            if (multiplier.Index < 0)
            {
                spill = row.Offset.IsZero ? spill : spill - (multiplier.Value * row.Offset);
            }
            else if (side != ProofPath.NotNarrow && Multiplier.BitsOf(side) <= room)
            {
                excess = unchecked(excess + (y * T.CreateTruncating(side)));
            }
            else
            {
                spill += multiplier.Value * ((multiplier.Sign > 0 ? row.Row.Lower : row.Row.Upper)!.Value - row.Offset);
            }

            Add(row, y);
        }

        long[] narrow = path.Narrow;
        foreach (int j in touched.AsSpan())
        {
            T entry = g[j];
            int side = (2 * j) + (T.IsNegative(entry) ? 0 : 1);
            long best = narrow[side];
            if (best == 0 || T.IsZero(entry))
            {
                continue;
            }

            if (best != ProofPath.NotNarrow && Multiplier.BitsOf(best) <= room)
            {
                excess = unchecked(excess - (entry * T.CreateTruncating(best)));
            }
            else
            {
                CheckThread.ThrowIfStopped();
                (spill, unbounded) = path[side] is { } bound ? (spill - (Widen(entry) * bound), unbounded) : (spill, unbounded + 1);
            }
        }

        return (spill.IsZero ? Widen(excess) : spill + Widen(excess), unbounded);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static BigInteger Widen(T value) => value is long narrow ? narrow : value is Int128 wide ? wide : BigInteger.CreateChecked(value);

    /// <summary>One long multiplier makes a long entry for each term of its row.</summary>
    private void RequireRoom(ReadOnlySpan<Multiplier> multipliers)
    {
        (long bits, long longest) = (0, 0);
        foreach (ref readonly Multiplier multiplier in multipliers)
        {
            (bits, longest) = (bits + ((long)multiplier.Bits * multiplier.Row.Variables.Length), Math.Max(longest, multiplier.Bits));
        }

        new ByteBudget("a sum").Add(Math.Min(bits, longest * touched.Count) / 8);
    }

    /// <summary>Clears the vector, and lists the variables of the rows, or all if the rows are long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Touch(ReadOnlySpan<Multiplier> multipliers)
    {
        foreach (int j in touched.AsSpan())
        {
            (g[j], isListed[j]) = (T.Zero, false);
        }

        long terms = 0;
        foreach (ref readonly Multiplier multiplier in multipliers)
        {
            terms += multiplier.Row.Variables.Length;
        }

        if (terms >= rows.Live.Length)
        {
            touched = rows.Live;
            return;
        }

        int count = 0;
        foreach (ref readonly Multiplier multiplier in multipliers)
        {
            foreach (int j in multiplier.Row.Variables)
            {
                if (!isListed[j])
                {
                    (isListed[j], listed[count++]) = (true, j);
                }
            }
        }

        touched = new(listed, 0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(SumRow row, T y)
    {
        (int[] variables, long[] narrow, T[] sums) = (row.Variables, row.Narrow, g);
        if (row.Wide is { } wide)
        {
            for (int k = 0; k < variables.Length; k++)
            {
                CheckThread.ThrowIfStopped();
                sums[variables[k]] += y * T.CreateTruncating(wide[k]);
            }

            return;
        }

        for (int k = 0; k < variables.Length; k++)
        {
            ref T entry = ref sums[variables[k]];
            entry = unchecked(entry + (typeof(T) == typeof(BigInteger) && narrow[k] == 1 ? y : y * T.CreateTruncating(narrow[k])));
        }
    }
}
