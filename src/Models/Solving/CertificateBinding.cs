using System.IO.Compression;
using System.Text;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Tells whether a certificate is about a given model or graph. A certificate opens with its whole problem, in an
/// encoding that marks its own end, so comparing the first bytes is exact. Names play no part, and order does.
/// It does not check the proof.
/// </summary>
public static class CertificateBinding
{
    internal const string GraphKind = "graph";

    // It opens with the model as it was before any row was added, and its claim lists those rows.
    private const string LazyKind = "lazy";

    /// <summary>Whether the certificate holds exactly this model, to which it may add rows; see <see cref="AddsRows"/>.</summary>
    /// <exception cref="InvalidDataException">The file is no gzip stream.</exception>
    public static bool Matches(string certificatePath, Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        using var expected = new MemoryStream();
        if (model.IsParametric)
        {
            ParametricEncoding.WriteProgram(new(expected), model.ToParametricProgram());
            return OpensWith(certificatePath, ParametricEncoding.Kind, expected);
        }

        return ProgramOf(certificatePath, model) is not null;
    }

    /// <summary>Whether the certificate holds exactly this graph, for whatever range of q.</summary>
    /// <exception cref="InvalidDataException">The file is no gzip stream.</exception>
    public static bool Matches(string certificatePath, WeightedGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        using MemoryStream expected = new(), range = new();
        CertificateHead.WriteGraph(expected, graph, QRange.All);
        new ProofEncoder(range).Range(QRange.All);
        expected.SetLength(expected.Length - range.Length);
        return OpensWith(certificatePath, GraphKind, expected);
    }

    /// <summary>Whether the certificate adds lazy rows to its model. Its bound then holds only with those rows, which are on its author's word.</summary>
    /// <exception cref="InvalidDataException">The file is no gzip stream.</exception>
    public static bool AddsRows(string certificatePath)
    {
        using var nothing = new MemoryStream();
        return OpensWith(certificatePath, LazyKind, nothing);
    }

    /// <summary>The program that the certificate holds, if it is the model with its conditions, or else the model's reformulation.</summary>
    internal static IntegerProgram? ProgramOf(string path, Model model)
    {
        IntegerProgram? IfHeld(Restatement? restated)
        {
            using var expected = new MemoryStream();
            if (restated?.ToProgram() is not { } program)
            {
                return null;
            }

            ProgramEncoding.WriteProgram(expected, program);
            return Array.Exists([ProgramEncoding.ModelKind, ProgramEncoding.PackingKind, LazyKind], kind => OpensWith(path, kind, expected)) ? program : null;
        }

        Restatement stated = ConditionalForm.Of(model, CancellationToken.None);
        return IfHeld(stated) ?? (stated is ConditionalForm ? IfHeld(Reformulation.Within(null, model, CancellationToken.None)) : null);
    }

    private static bool OpensWith(string path, string kind, MemoryStream problem)
    {
        using FileStream file = Directory.Exists(path) ? throw new IOException($"'{path}' is a folder, not a file.") : File.OpenRead(path);
        if (!file.CanSeek || file.ReadByte() != 0x1f || file.ReadByte() != 0x8b)
        {
            throw new InvalidDataException($"'{path}' is no certificate file.");
        }

        file.Position = 0;
        using var content = new GZipStream(file, CompressionMode.Decompress);
        bool Continues(ReadOnlySpan<byte> expected)
        {
            byte[] actual = new byte[expected.Length];
            return content.ReadAtLeast(actual, actual.Length, throwOnEndOfStream: false) == actual.Length && expected.SequenceEqual(actual);
        }

        // The versions differ in their steps, not in how they state the problem.
        return Continues("ilp-certificate "u8) && content.ReadByte() is '1' or '2' or '3' && Continues(Encoding.ASCII.GetBytes($" {kind}\n")) && Continues(problem.GetBuffer().AsSpan(0, (int)problem.Length));
    }
}
