using System.Numerics;
using System.Runtime.CompilerServices;
using static Ilp.Checker.Proof;

namespace Ilp.Checker;

/// <summary>
/// Replays a tree which shows that no feasible point has a normal objective below a goal, or, without a goal, that no
/// point is feasible. Call such a point a counterexample. But for <see cref="WitnessRule"/>, each step keeps every
/// counterexample of the current box inside the rows and the box or boxes that follow it, and a leaf shows that a box has none.
/// </summary>
internal sealed class ModelReplay
{
    /// <summary>How many parts may stand in one another.</summary>
    public const int MaxNesting = 8;

    private readonly CertificateReader reader;
    private readonly NormalModel model;
    private readonly IStepListener? listener;
    private readonly ProofPath path;
    private readonly ProofRows rows;
    private readonly WeightedSum sum;
    private readonly LemmaRule lemmas;
    private readonly SymmetryRule symmetry;
    private readonly ConditionRule conditions;

    // The goal as a fraction that w·c·x must reach, or pass if the objective is integral.
    private readonly (BigInteger Numerator, BigInteger Denominator, bool MustPass)? aim;

    // For each open inner tree: a branch's assumption, or else the lemma, and how many rows there were before it.
    private readonly Stack<(Literal Assumed, LemmaRule.Lemma? Lemma, int Rows)> inner = [];
    private readonly Fraction? goal;
    private bool hasBranched;

    // The model and the goal with which the tree goes on, once a step has restated them.
    private (NormalModel Model, Fraction? Goal)? restated;

    private ModelReplay(CertificateReader reader, NormalModel model, Fraction? goal, IStepListener? listener)
    {
        (this.reader, this.model, this.goal, this.listener, path) = (reader, model, goal, listener, new(model));
        rows = new(model, path, mayFold: listener is null);
        (sum, lemmas, symmetry) = (new(reader, rows, path), new(reader, model, path), new(reader, model, path));
        conditions = new(reader, model, path, sum);
        aim = goal is not { } value ? null : model.IsIntegral(model.Objective.Terms) ? (value.Ceiling - 1, 1, true) : (value.Numerator, value.Denominator, false);
    }

    private int Nesting { get; init; }

    public static void Run(CertificateReader reader, NormalModel model, Fraction? goal, IStepListener? listener = null) => Run(reader, (model, goal), listener, 0);

    private static void Run(CertificateReader reader, (NormalModel Model, Fraction? Goal)? question, IStepListener? listener, int nesting)
    {
        ModelReplay? replay = null;
        long step = 1;
        try
        {
            for (; question is var (model, goal); (question, step) = (replay.restated, step + 1))
            {
                replay = null;
                if (reader.Version > 2 && reader.Peek() == 'Z')
                {
                    reader.Byte();
                    RoundingRule.Apply(reader, model);
                    listener?.Other("a rounded variable");
                    step++;
                }

                for (; reader.Version > 1 && reader.Peek() == 'V'; step++)
                {
                    reader.Byte();
                    model.Define(model.Stated.ReadTerms(reader.Int, model.Variables));
                    listener?.Other("a defined variable");
                }

                for (replay = new(reader, model, goal, listener) { Nesting = nesting }; replay.Step();)
                {
                    step++;
                }
            }
        }
        catch (InvalidProofException failure)
        {
            throw new InvalidProofException($"step {step}, at depth {replay?.inner.Count ?? 0}: {failure.Message}");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step()
    {
        reader.Cancellation.ThrowIfCancellationRequested();
        switch ((char)reader.Byte())
        {
            case 'B':
                Branch(Literal.Of(ReadVariable(), isUpper: true, reader.Int()));
                return true;
            case 'T':
                Tighten();
                return true;
            case 'C':
                Cut();
                return true;
            case 'L':
                Require(Closes(sum.Read(rows.Objective).Least), "the sum of a leaf does not reach the claimed bound");
                listener?.Leaf(sum);
                return Leave();
            case '\0':
                throw new InvalidProofException("the proof ends with a branch still open");
            case 'R' when reader.Version > 2:
                restated = ReadRelaxation(isPart: false).WithObjective(goal);
                return false;
            case 'P' when reader.Version > 2:
                Part();
                return true;
            case 'I' when reader.Version > 2:
                conditions.Apply();
                return true;
            case 'D' when reader.Version > 2:
                rows.Add(conditions.Derive());
                listener?.Other("a row that is derived by cases");
                return true;
            case 'Q' when reader.Version > 2:
                Require(path.Depth == 0, "a packing proof stands in an inner tree");
                listener?.Other("a packing proof");
                PackingRule.Apply(reader, model, goal);
                return false;
            case char letter when reader.Version > 1:
                return StepOfVersion2(letter);
            default:
                throw reader.Malformed("a step opens with an unknown letter");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool StepOfVersion2(char letter)
    {
        switch (letter)
        {
            case 'A':
                Branch(ReadLiteral());
                return true;
            case 'E':
                int j = ReadVariable();
                Require(path[2 * j] > path[(2 * j) + 1], "the bounds of a leaf do not cross");
                listener?.EmptyLeaf(j);
                return Leave();
            case 'K':
                LemmaRule.Lemma lemma = lemmas.Read(ReadLiteral);
                inner.Push((default, lemma, rows.Count));
                listener?.Lemma(lemma.Slot, lemma.Literals);
                path.Enter(lemma.Literals);
                return true;
            case 'U':
                (int slot, int refuted) = lemmas.Use();
                listener?.Use(slot, refuted);
                return true;
            case 'G':
                Require(model.Stated.Conditions.Count == 0, "a generator stands in a model with conditions");
                symmetry.Declare();
                return true;
            case 'S':
                symmetry.Apply();
                listener?.Other("symmetry");
                return true;
            case 'W':
                Require(path.Depth == 0 && symmetry.Generators == 0, "a witness stands in an inner tree or after a generator");
                Require(model.Stated.Conditions.Count == 0, "a witness stands in a model with conditions");
                WitnessRule.Apply(reader, model, path, sum, ReadLiteral());
                listener?.Other("a reduction that drops feasible points");
                return true;
            case 'V':
                throw new InvalidProofException("a definition follows another step");
            default:
                throw reader.Malformed("a step opens with an unknown letter");
        }
    }

    /// <summary>Whether w·objective ≥ least rules out a counterexample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Closes(BigInteger? least) => least is { } value && (sum.Weight.IsZero ? value.Sign > 0
        : aim is var (numerator, denominator, mustPass) && (mustPass ? value > sum.Weight * numerator : value * denominator >= sum.Weight * numerator));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Leave()
    {
        if (!inner.TryPop(out (Literal Assumed, LemmaRule.Lemma? Lemma, int Rows) tree))
        {
            return false;
        }

        path.Leave();
        rows.Truncate(tree.Rows);
        if (tree.Lemma is null)
        {
            path.Set(tree.Assumed.Opposite);
        }
        else
        {
            lemmas.Store(tree.Lemma);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Branch(Literal assumed)
    {
        Require(model.IsInteger(assumed.Variable), "it branches on a continuous variable");
        rows.FoldIfWorthwhile();
        inner.Push((assumed, null, rows.Count));
        hasBranched = true;
        listener?.Branch(assumed);
        path.Enter([assumed]);
    }

    // A new bound is never the best bound of its variable, so the sum stays as it was read.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tighten()
    {
        sum.Read(rows.Objective);
        for (long count = reader.UInt(); count > 0; count--)
        {
            (int j, BigInteger value) = (ReadVariable(), reader.Int());
            reader.Cancellation.ThrowIfCancellationRequested();
            int sign = sum.Unfold(j).SignOf(j);
            bool holds = model.IsInteger(j) ? Closes(sum.LeastAt(j, value - sign))
                : sum.Weight.IsZero ? sum.LeastAt(j, value) >= 0 : reader.Version > 2 && Closes(sum.LeastAt(j, value));
            Require(holds && sign != 0, "a tightened bound does not follow from its sum");
            var bound = Literal.Of(j, isUpper: sign < 0, value);
            if (!model.IsInteger(j) && !sum.Weight.IsZero)
            {
                listener?.Other("a bound that the objective gives a continuous variable");
            }

            listener?.Tighten(sum, bound);
            path.Set(bound);
        }
    }

    private void Cut()
    {
        Require(!hasBranched || reader.Version > 1, "a cut follows a branch");
        ((int, BigInteger)[] terms, BigInteger side) = (model.Stated.ReadTerms(reader.Int, model.Variables), reader.Int());
        ((int, BigInteger)[] split, BigInteger threshold) = (model.Stated.ReadTerms(reader.Int, model.Variables), reader.Int());
        Require(model.IsIntegral(split), "a split has a continuous variable");
        (var cut, int index, bool isIntegral) = (new SumRow(new(side, null, terms)), rows.Count, model.IsIntegral(terms));
        foreach (IntegerRow assumed in new IntegerRow[] { new(null, threshold, split), new(threshold + 1, null, split) })
        {
            rows.Add(new(assumed));
            Require(sum.Read(cut).Proves(side, isIntegral), "a cut does not follow on one side of its split");
            listener?.CutCase(sum, index, cut.Row, assumed);
            rows.Truncate(index);
        }

        rows.Add(cut);
    }

    private RelaxationRule ReadRelaxation(bool isPart)
    {
        Require(path.Depth == 0, "a relaxation stands in an inner tree");
        listener?.Other("a restated model");
        return new(reader, model, path, rows, isPart);
    }

    private void Part()
    {
        RelaxationRule part = Nesting < MaxNesting ? ReadRelaxation(isPart: true) : throw Limits.Exceeded("the number of parts in one another", MaxNesting);
        (int, BigInteger)[] terms = model.Stated.ReadTerms(reader.Int, model.Variables);
        BigInteger? side = model.Stated.ReadFlag() ? reader.Int() : null;
        Run(reader, part.WithTarget(terms, side), null, Nesting + 1);
        rows.Add(new(side is null ? new(1, null, []) : new(side, null, terms)));
    }

    private int ReadVariable() => reader.UInt() is var j && j < model.Variables ? (int)j : throw new InvalidProofException($"there is no variable {j}");

    private Literal ReadLiteral() => reader.UInt() is var side && side / 2 < model.Variables ? new((int)side, reader.Int()) : throw new InvalidProofException($"there is no variable {side / 2}");
}
