using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>A model that is a set packing, searched as a clique problem. Its weights are constants, so any q will do.</summary>
internal sealed class PackingProblem(SetPacking packing, string[] names) : CliqueProblem(QRange.At(2)), IModelProblem
{
    public const string Name = ProgramEncoding.PackingKind;

    public override string Family => Name;

    public override WeightedGraph Graph => packing.Graph;

    public IntegerProgram Program => packing.Program;

    public string[] Names => names;

    public static PackingProblem Read(BinaryReader reader) =>
        new(SetPacking.Recognize(reader.ReadProgram()) ?? throw new InvalidDataException("its model is no set packing"), reader.ReadEach(reader.ReadString));

    public override void Write(BinaryWriter writer)
    {
        writer.WriteProgram(Program);
        writer.WriteEach(names, writer.Write);
    }

    public override void WriteHead(Stream certificate)
    {
        ProgramEncoding.WriteProgram(certificate, Program);
        new ProofEncoder(certificate).Range(Range);
    }

    public override Rational? ObjectiveOf(SavedSearch saved) => packing.Restate(ValueOf(((SavedCliques)saved).Best));

    ProgramResult IModelProblem.Conclude(MergedTrees merged, string? certificatePath, ProofSpool spool, ILogger logger) =>
        packing.ResultOf(Conclude(merged, certificatePath, spool, logger), merged.Nodes);

    public override string ToString() => $"this model of {Program.VariableCount} variables";

    protected override IProgress<SearchProgress>? ProgressOf(PartSettings settings) => CliqueProgress.For(settings.ProgramProgress, packing.Restate);
}
