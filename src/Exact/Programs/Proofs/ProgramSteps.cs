using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>Encodes steps as docs/model-certificates.md lays them out. Without a certificate it only keeps track of the version.</summary>
internal sealed class ProgramSteps(bool isRecording)
{
    private const int MaxShift = 4096;

    private readonly StepBytes bytes = new();

    /// <summary>The format version that the steps so far need.</summary>
    public int Version { get; private set; } = 1;

    public bool IsRecording => isRecording;

    public ReadOnlySpan<byte> Written => bytes.Written;

    /// <summary>Adds steps that are encoded already.</summary>
    public void Append(ReadOnlySpan<byte> encoded) => bytes.Append(isRecording ? encoded : []);

    /// <summary>Says at the root that steps of version 2, or cuts, may follow below it.</summary>
    public void RequireVersion2() => Version = Math.Max(Version, 2);

    public void Clear() => bytes.Truncate(0);

    /// <summary>Removes and returns the steps written so far.</summary>
    public byte[] Take() => TakeFrom(0);

    public void Leaf(Multipliers multipliers)
    {
        if (Begin('L'))
        {
            Write(multipliers);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Leaf(ReadOnlySpan<Citation> sum)
    {
        if (Begin('L'))
        {
            Write(sum);
        }
    }

    /// <summary>A leaf to keep for later.</summary>
    public byte[] EncodeLeaf(Multipliers multipliers)
    {
        int start = Written.Length;
        Leaf(multipliers);
        return TakeFrom(start);
    }

    /// <summary>A leaf at which the bounds of a variable cross.</summary>
    public void EmptyLeaf(int variable)
    {
        if (Begin('E', 2))
        {
            bytes.UInt(variable);
        }
    }

    public void Tighten(Multipliers multipliers, List<BoundChange> changes)
    {
        if (changes.Count > 0 && Begin('T'))
        {
            Write(multipliers);
            bytes.UInt(changes.Count);
            foreach (BoundChange change in changes)
            {
                bytes.UInt(change.Variable);
                bytes.Int(change.Value);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tighten(ReadOnlySpan<Citation> sum, ReadOnlySpan<Literal> bounds)
    {
        if (bounds.Length > 0 && Begin('T'))
        {
            Write(sum);
            bytes.UInt(bounds.Length);
            foreach (Literal bound in bounds)
            {
                bytes.UInt(bound.Variable);
                bytes.Int(bound.Bound);
            }
        }
    }

    /// <summary>Opens a branch on a bound of an integer variable. After the leaf that closes it, the opposite bound holds.</summary>
    public void Assume(BoundChange bound)
    {
        if (bound.IsUpper ? Begin('B') : Begin('A', 2))
        {
            bytes.UInt(bound.IsUpper ? bound.Variable : 2L * bound.Variable);
            bytes.Int(bound.Value);
        }
    }

    /// <summary>Opens the tree of the lemma that the literals of a clause do not all fail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lemma(int slot, ReadOnlySpan<Literal> clause)
    {
        if (Begin('K', 2))
        {
            bytes.UInt(slot);
            bytes.UInt(clause.Length);
            foreach (Literal literal in clause)
            {
                bytes.UInt(literal.End ^ 1);
                bytes.Int(literal.Opposite.Bound);
            }
        }
    }

    public void Use(int slot)
    {
        if (Begin('U', 2))
        {
            bytes.UInt(slot);
        }
    }

    public void Generator(int[] images)
    {
        if (Begin('G', 2))
        {
            int[] moved = [.. Enumerable.Range(0, images.Length).Where(j => images[j] != j)];
            WriteTerms(moved, k => bytes.UInt(images[moved[k]]));
        }
    }

    /// <summary>Sets the images of the bounds at some ends, under a word in the generators.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Images(ReadOnlySpan<int> word, ReadOnlySpan<int> ends)
    {
        if (ends.Length > 0 && Begin('S', 2))
        {
            Write(word);
            Write(ends);
        }
    }

    /// <summary>Adds the next variable z and the next row, terms - z = 0. It must come before every other kind of step on its program.</summary>
    public void Define(int[] variables, BigInteger[] coefficients)
    {
        if (Begin('V', 2))
        {
            Write(variables, coefficients);
        }
    }

    /// <summary>
    /// Sets a bound at the root, since a point beyond it can move onto it along a direction. Each sum proves that the
    /// moved point keeps the side that it approaches of a row, or of a variable's bounds.
    /// </summary>
    public void Shift(BoundChange bound, int[] variables, BigInteger[] direction, IReadOnlyList<(bool IsRow, int Index, Multipliers Sum)> sums)
    {
        if (Begin('W', 2))
        {
            bytes.UInt((2L * bound.Variable) + (bound.IsUpper ? 1 : 0));
            bytes.Int(bound.Value);
            Write(variables, direction);
            bytes.UInt(sums.Count);
            foreach ((bool isRow, int index, Multipliers sum) in sums)
            {
                bytes.UInt((2L * index) + (isRow ? 1 : 0));
                Write(sum);
            }
        }
    }

    public void Cut(NormalRow cut, NormalRow split, Multipliers down, Multipliers up)
    {
        if (Begin('C'))
        {
            Write(cut.Variables, cut.Coefficients);
            bytes.Int(cut.Lower!.Value);
            Write(split.Variables, split.Coefficients);
            bytes.Int(split.Upper!.Value);
            Write(down);
            Write(up);
        }
    }

    /// <summary>Makes variables integer. It must be the first step on its program.</summary>
    public void Round(int[] variables)
    {
        if (Begin('Z', 3))
        {
            WriteTerms(variables, _ => { });
        }
    }

    /// <summary>Goes on with a relaxation, whose objective the sum leaves.</summary>
    public void Restate(Relaxed relaxed, Multipliers objective)
    {
        if (Begin('R', 3))
        {
            Write(relaxed);
            Write(objective);
        }
    }

    /// <summary>Opens the tree which shows that a row's lower side holds in a relaxation, or without that side that it has no point.</summary>
    public void Part(Relaxed relaxed, NormalRow row)
    {
        if (Begin('P', 3))
        {
            Write(relaxed);
            Write(row.Variables, row.Coefficients);
            bytes.UInt(row.Lower is null ? 0 : 1);
            if (row.Lower is { } side)
            {
                bytes.Int(side);
            }
        }
    }

    /// <summary>Bounds the slack of a condition whose literal holds.</summary>
    public void Imply(int condition)
    {
        if (Begin('I', 3))
        {
            bytes.UInt(condition);
        }
    }

    /// <summary>Derives a row's lower side where each of some conditions applies. A leaf must follow, for the case that none does.</summary>
    public void Derive(NormalRow row, IReadOnlyList<(int Condition, Multipliers Sum)> cases)
    {
        if (Begin('D', 3))
        {
            Write(row.Variables, row.Coefficients);
            bytes.Int(row.Lower!.Value);
            bytes.UInt(cases.Count);
            foreach ((int condition, Multipliers sum) in cases)
            {
                bytes.UInt(condition);
                Write(sum);
            }
        }
    }

    private byte[] TakeFrom(int start)
    {
        byte[] taken = Written[start..].ToArray();
        bytes.Truncate(start);
        return taken;
    }

    /// <summary>Opens a step, and returns whether its operands are wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Begin(char letter, int version = 1)
    {
        Version = Math.Max(Version, version);
        if (isRecording)
        {
            bytes.UInt(letter);
        }

        return isRecording;
    }

    private void Write(Relaxed relaxed)
    {
        WriteTerms(relaxed.Variables, k => bytes.UInt((int)relaxed.Origins[k]));
        bytes.UInt(relaxed.Rows.Count);
        foreach ((int i, (List<(NormalRow Row, BigInteger Value)> sum, bool hasLower, bool hasUpper)) in relaxed.Rows.Index())
        {
            bool isJoined = relaxed.Uppers.TryGetValue(i, out (NormalRow, BigInteger) upper);
            bytes.UInt(isJoined ? 4 : (hasLower ? 1 : 0) + (hasUpper ? 2 : 0));
            Write(sum);
            if (isJoined)
            {
                Write([upper]);
            }
        }
    }

    private void Write(int[] variables, BigInteger[] coefficients) => WriteTerms(variables, k => bytes.Int(coefficients[k]));

    private void WriteTerms(int[] variables, Action<int> writeValue)
    {
        bytes.UInt(variables.Length);
        for (int k = 0; k < variables.Length; k++)
        {
            bytes.UInt(variables[k] - (k == 0 ? 0 : variables[k - 1] + 1));
            writeValue(k);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(ReadOnlySpan<int> items)
    {
        bytes.UInt(items.Length);
        foreach (int item in items)
        {
            bytes.UInt(item);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(ReadOnlySpan<Citation> sum)
    {
        (bool hasWeight, int previous) = (sum.Length > 0 && sum[0].Row < 0, 0);
        bytes.Int(hasWeight ? sum[0].Value : 0);
        bytes.UInt(0);
        bytes.UInt(sum.Length - (hasWeight ? 1 : 0));
        foreach ((int row, long value) in hasWeight ? sum[1..] : sum)
        {
            bytes.Int(row - previous);
            bytes.Int(value);
            bytes.UInt(0);
            previous = row;
        }
    }

    private void Write(Multipliers multipliers)
    {
        Write(multipliers.Weight);
        Write(multipliers.Terms);
    }

    private void Write(List<(NormalRow Row, BigInteger Value)> terms)
    {
        bytes.UInt(terms.Count);
        int previous = 0;
        foreach ((NormalRow row, BigInteger value) in terms)
        {
            bytes.Int(row.Id - previous);
            Write(value);
            previous = row.Id;
        }
    }

    private void Write(BigInteger value)
    {
        int shift = value.IsZero ? 0 : (int)BigInteger.Min(MaxShift, BigInteger.TrailingZeroCount(value));
        bytes.Int(value >> shift);
        bytes.UInt(shift);
    }
}
