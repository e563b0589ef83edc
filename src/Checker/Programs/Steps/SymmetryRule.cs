using System.Numerics;
using System.Runtime.CompilerServices;
using static Ilp.Checker.Proof;

namespace Ilp.Checker;

/// <summary>
/// A permutation g that keeps the integers, the base box, the objective and the set of rows takes a counterexample x to
/// the counterexample y with y_j = x_g(j), and so does any product of such. If x meets the images of the first r
/// assumptions then y meets those assumptions, hence each bound of rank r, and so x meets the image of that bound.
/// </summary>
internal sealed class SymmetryRule(CertificateReader reader, NormalModel model, ProofPath path)
{
    public const int MaxWordLength = 1 << 20;

    /// <summary>The most generators times variables.</summary>
    public const int MaxImages = 1 << 26;

    private readonly List<int[]> generators = [];
    private int[][] word = [];
    private HashSet<IntegerRow>? rows;

    public int Generators => generators.Count;

    public void Declare()
    {
        int[] image = (Generators + 1L) * (model.Variables + 16) <= MaxImages ? [.. Enumerable.Range(0, model.Variables)] : throw Limits.Exceeded("the number of generators times variables", MaxImages);
        (int Variable, long Image)[] moves = model.Stated.ReadTerms(reader.UInt, model.Variables);
        Require(moves.Select(move => move.Image).Order().SequenceEqual(moves.Select(move => (long)move.Variable)), "a generator is no permutation");
        foreach ((int j, long target) in moves)
        {
            int k = image[j] = (int)target;
            Require(model.IsInteger(j) == model.IsInteger(k), "a generator takes an integer variable to a continuous one");
            Require(model.Lower[j] == model.Lower[k] && model.Upper[j] == model.Upper[k], "a generator changes the box");
        }

        Require(SameRow.Instance.Equals(ImageOf(model.Objective, image), model.Objective), "a generator changes the objective");
        rows ??= new(model.Rows, SameRow.Instance);
        foreach (IntegerRow row in rows)
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            IntegerRow moved = ImageOf(row, image);
            Require(ReferenceEquals(moved, row) || rows.Contains(moved), "a generator takes a row to none");
        }

        generators.Add(image);
    }

    /// <summary>
    /// Sets the images of some bounds under a word in the generators. Each assumption is tested once: the counterexamples stay
    /// the same during the step, so they meet its image even after a bound of the box has been loosened.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply()
    {
        int length = reader.Count(MaxWordLength, "the length of a word"), matched = 0;
        word = word.Length < length ? new int[2 * length][] : word;
        for (int i = 0; i < length; i++)
        {
            word[i] = reader.UInt() is var letter && letter < Generators ? generators[(int)letter] : throw new InvalidProofException($"there is no generator {letter}");
        }

        for (long count = reader.UInt(); count > 0; count--)
        {
            long side = reader.UInt();
            BigInteger value = (side / 2 < model.Variables ? path[(int)side] : null) ?? throw new InvalidProofException("a symmetry moves a bound that is not there");
            for (; matched < path.RankOf((int)side); matched++)
            {
                Require(path.Implies(ImageOf(path.Assumptions[matched], length)), "a symmetry moves a bound without the assumptions that it rests on");
            }

            path.Set(ImageOf(new Literal((int)side, value), length));
        }
    }

    /// <summary>The row itself if none of its variables moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static IntegerRow ImageOf(IntegerRow row, int[] image)
    {
        (int Variable, BigInteger Value)[] terms = row.Terms;
        int first = 0;
        while (first < terms.Length && image[terms[first].Variable] == terms[first].Variable)
        {
            first++;
        }

        if (first == terms.Length)
        {
            return row;
        }

        // Each key holds a term's new variable above its old place.
        Span<long> keys = terms.Length <= 256 ? stackalloc long[terms.Length] : new long[terms.Length];
        for (int k = 0; k < keys.Length; k++)
        {
            keys[k] = ((long)image[terms[k].Variable] << 32) + k;
        }

        keys.Sort();
        var moved = new (int, BigInteger)[keys.Length];
        for (int k = 0; k < keys.Length; k++)
        {
            moved[k] = ((int)(keys[k] >> 32), terms[keys[k] & int.MaxValue].Value);
        }

        return row with { Terms = moved };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Literal ImageOf(Literal literal, int length)
    {
        reader.Cancellation.ThrowIfCancellationRequested();
        int j = literal.Variable;
        for (int i = 0; i < length; i++)
        {
            j = word[i][j];
        }

        return Literal.Of(j, literal.IsUpper, literal.Value);
    }

    private sealed class SameRow : IEqualityComparer<IntegerRow>
    {
        public static readonly SameRow Instance = new();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Equals(IntegerRow? x, IntegerRow? y)
        {
            bool isSame = x!.Lower == y!.Lower && x.Upper == y.Upper && x.Terms.Length == y.Terms.Length;
            for (int k = 0; isSame && k < x.Terms.Length; k++)
            {
                isSame = x.Terms[k].Variable == y.Terms[k].Variable && x.Terms[k].Value == y.Terms[k].Value;
            }

            return isSame;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int GetHashCode(IntegerRow row)
        {
            int hash = HashCode.Combine(row.Lower, row.Upper);
            foreach ((int variable, BigInteger value) in row.Terms)
            {
                hash = unchecked((((hash * 1000003) + variable) * 8191) + value.GetHashCode());
            }

            return hash;
        }
    }
}
