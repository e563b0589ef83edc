using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ilp.Checker;

/// <summary>
/// A sum of rows with multipliers y, less w times a target row: g = Σ y·row - w·target. Every point that satisfies the
/// rows has w·target·x ≥ Σ y·side - g·x, and in the box g·x is greatest with each variable at its best bound.
/// </summary>
internal sealed class WeightedSum(CertificateReader reader, ProofRows rows, ProofPath path)
{
    public const int MaxShift = 4096;

    // The multipliers that are not 0, with -w for the target.
    private readonly List<Multiplier> terms = [];
    private ISumVector? narrow, wide, unlimited;
    private ISumVector g = null!;

    // Σ y·side - Σ g_j·(best bound), and how many variables are left out of it for lack of that bound.
    private BigInteger excess;
    private int unbounded;

    public BigInteger Weight { get; private set; }

    public IEnumerable<(int Row, BigInteger Value)> Multipliers => terms.Where(term => term.Index >= 0).Select(term => (term.Index, term.Value));

    public IEnumerable<int> Support => g.Support;

    /// <summary>A lower bound on w·target·x in the box, if there is one.</summary>
    public BigInteger? Least => unbounded == 0 ? excess : null;

    /// <summary>An entry of g. That of a folded variable is 0 until <see cref="Unfold"/>.</summary>
    public BigInteger this[int variable] => g[variable];

    public int SignOf(int variable) => g[variable].Sign;

    /// <summary>The same bound with one variable held at a value. That variable's own bounds are not needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BigInteger? LeastAt(int j, BigInteger value)
    {
        BigInteger entry = g[j];
        BigInteger? best = path[(2 * j) + (entry.Sign > 0 ? 1 : 0)];
        return unbounded == (best is null ? 1 : 0) ? excess + (entry * ((best ?? 0) - value)) : null;
    }

    /// <summary>Whether the sum shows target·x ≥ side.</summary>
    public bool Proves(BigInteger side, bool isIntegral) => Weight.Sign > 0 && (isIntegral ? Least > Weight * (side - 1) : Least >= Weight * side);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WeightedSum Read(SumRow target)
    {
        Multiplier weight = ReadMultiplier(-1, target);
        Proof.Require(weight.Sign >= 0, "the weight is negative");
        Begin(weight);
        long i = 0;
        for (int count = reader.Count(rows.Count + 1, "the number of multipliers in a sum"); count > 0; count--)
        {
            i += reader.SmallInt();
            Multiplier y = ReadMultiplier((int)(i >= 0 && i < rows.Count ? i : throw new InvalidProofException($"there is no row {i}")), rows[(int)i]);
            if ((y.Sign > 0 ? y.Row.Row.Lower : y.Row.Row.Upper) is null)
            {
                throw new InvalidProofException($"row {i} lacks the side that its multiplier needs");
            }

            if (y.Sign != 0)
            {
                terms.Add(y);
            }
        }

        return Compute();
    }

    /// <summary>The sum with the weight 1 and no multipliers, which bounds the target by the box alone.</summary>
    public WeightedSum OfNoRows(SumRow target)
    {
        Begin(new(-1, target, 1, 0, 0));
        return Compute();
    }

    /// <summary>Makes sure that the entry of a variable is there.</summary>
    public WeightedSum Unfold(int variable)
    {
        path.IsFoldBroken |= rows.IsFolded[variable];
        return path.IsFoldBroken ? Compute() : this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Multiplier ReadMultiplier(int index, SumRow row) => new(index, row, reader.Int(out BigInteger large), large, reader.Count(MaxShift, "the shift of a multiplier"));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(Multiplier weight)
    {
        terms.Clear();
        Weight = weight.Sign == 0 ? BigInteger.Zero : weight.Value;
        if (weight.Sign != 0)
        {
            terms.Add(weight with { Narrow = -weight.Narrow, Wide = -weight.Wide });
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WeightedSum Compute()
    {
        reader.Cancellation.ThrowIfCancellationRequested();
        if (path.IsFoldBroken)
        {
            rows.StopFolding();
        }

        ReadOnlySpan<Multiplier> multipliers = CollectionsMarshal.AsSpan(terms);
        int bits = 0;
        foreach (ref readonly Multiplier y in multipliers)
        {
            bits = Math.Max(bits, y.Bits + y.Row.LaidOut(rows.IsFolded, path).Bits);
        }

        // Short of its capacity, a narrow sum would leave no room for the bounds.
        bits += Multiplier.BitsOf(multipliers.Length);
        g = bits <= 40 ? narrow ??= new SumVector<long>(rows, path, 62)
            : bits <= 126 ? wide ??= new SumVector<Int128>(rows, path, 126)
            : unlimited ??= new SumVector<BigInteger>(rows, path, int.MaxValue);
        (excess, unbounded) = g.Compute(multipliers, bits);
        return this;
    }
}
