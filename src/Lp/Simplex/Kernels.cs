using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ilp.Lp;

/// <summary>
/// The inner loops of the simplex method, and the only ones without bounds checks. Their indices are numbers of rows or
/// columns, which never depend on a floating-point value. Dense vectors come from <see cref="Allocate"/>.
/// </summary>
internal static class Kernels
{
    /// <summary>The doubles in a SIMD vector.</summary>
    public const int Lanes = 4;

    /// <summary>An entry of a solve below this is taken for rounding noise.</summary>
    public const double Negligible = 1e-14;

    /// <summary>Zeros, padded to whole SIMD vectors.</summary>
    public static double[] Allocate(int count) => new double[Pad(count)];

    public static int Pad(int count) => (count + Lanes - 1) / Lanes * Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(T[] array, int index) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), unchecked((nuint)(uint)index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Load(double[] array, int index) => Vector256.LoadUnsafe(ref At(array, index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(double[] array, int index, Vector256<double> value) => value.StoreUnsafe(ref At(array, index));

    /// <summary>Adds a multiple of a run of sparse entries to a dense vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(int[] indices, double[] values, int start, int end, double factor, double[] target)
    {
        for (int k = start; k < end; k = unchecked(k + 1))
        {
            ref double entry = ref At(target, At(indices, k));
            entry = double.MultiplyAddEstimate(factor, At(values, k), entry);
        }
    }

    /// <summary>The product of a run of sparse entries and a dense vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(int[] indices, double[] values, int start, int end, double[] vector)
    {
        double sum = 0;
        for (int k = start; k < end; k = unchecked(k + 1))
        {
            sum += At(values, k) * At(vector, At(indices, k));
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] left, double[] right)
    {
        Vector256<double> sum = default;
        for (int k = 0, count = Math.Min(left.Length, right.Length); k <= count - Lanes; k += Lanes)
        {
            sum += Load(left, k) * Load(right, k);
        }

        return Vector256.Sum(sum);
    }

    /// <summary>Adds a multiple of one dense vector to another, as far as both go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        ref double from = ref MemoryMarshal.GetReference(source);
        ref double to = ref MemoryMarshal.GetReference(target);
        (nuint k, nuint count, var factors) = (0, (nuint)Math.Min(source.Length, target.Length), Vector256.Create(factor));
        unchecked
        {
            for (; k + Lanes <= count; k += Lanes)
            {
                Vector256.MultiplyAddEstimate(factors, Vector256.LoadUnsafe(ref from, k), Vector256.LoadUnsafe(ref to, k)).StoreUnsafe(ref to, k);
            }

            for (; k < count; k++)
            {
                Unsafe.Add(ref to, k) += factor * Unsafe.Add(ref from, k);
            }
        }
    }

    /// <summary>The first place from one on where a vector is not negligible, or one past the end. The vector has a SIMD vector to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextNonZero(double[] vector, int from, int end)
    {
        for (; from < end; from += Lanes)
        {
            if (Vector256.GreaterThan(Vector256.Abs(Load(vector, from)), Vector256.Create(Negligible)).ExtractMostSignificantBits() is not 0 and uint mask)
            {
                return from + BitOperations.TrailingZeroCount(mask);
            }
        }

        return end;
    }

    /// <summary>Lists where a dense vector is not negligible, and returns how many such places there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Support(double[] vector, int[] places)
    {
        (int count, var least) = (0, Vector256.Create(Negligible));
        unchecked
        {
            for (int k = 0; k <= vector.Length - Lanes; k += Lanes)
            {
                for (uint mask = Vector256.GreaterThan(Vector256.Abs(Load(vector, k)), least).ExtractMostSignificantBits(); mask != 0; mask &= mask - 1)
                {
                    places[count++] = k + BitOperations.TrailingZeroCount(mask);
                }
            }
        }

        return count;
    }
}
