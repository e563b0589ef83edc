namespace Ilp.Exact;

/// <summary>
/// Cuts that come in orbits. A sum is bounded once, by a search of its own on the rows that bear on it, and the bound then
/// holds for all its images. Smaller sums help with larger ones. That is how the bounds of Johnson and Schönheim arise, and
/// the averaging arguments of extremal graph theory. In a certificate each image is a defined variable.
/// </summary>
/// <param name="plan">The program without cuts, and its whole group.</param>
/// <param name="firstRow">The number that a certificate gives to the row of the first definition.</param>
/// <param name="isRecording">Whether a proof is kept.</param>
/// <param name="cancellation">Cuts the work short.</param>
internal sealed class OrbitCuts(BinaryPlan plan, int firstRow, bool isRecording, CancellationToken cancellation)
{
    private const int Growths = 4;

    // The most terms that all images of a part may have.
    private readonly int maxTerms = Math.Clamp(2 * plan.Program.Terms, 15_000, 60_000);
    private readonly BinaryProgram program = plan.Program;
    private readonly Random random = new(1);
    private readonly List<SumOrbit> seen = [];
    private readonly List<BinaryRow> cuts = [];
    private readonly ProgramSteps definitions = new(isRecording), proofs = new(isRecording);

    // The generators, on the variables and the defined variables.
    private readonly List<int>[] generators = Array.ConvertAll(plan.Chain.Generators, generator => generator.ToList());

    public IReadOnlyList<BinaryRow> Cuts => cuts;

    public long Nodes { get; private set; }

    public long Work { get; private set; }

    /// <summary>Writes the definitions, the generators and the proofs of the cuts, with which a tree must begin.</summary>
    public void WriteTo(ProgramSteps steps)
    {
        steps.Append(definitions.Written);
        Array.ForEach(generators, generator => steps.Generator([.. generator]));
        steps.Append(proofs.Written);
    }

    /// <summary>The objective's share on dense parts of the program that have few images, the smallest first.</summary>
    public IEnumerable<SumOrbit> Parts() => Enumerable.Range(0, Growths).SelectMany(_ => DenseParts.Grow(program, random, cancellation))
        .OrderBy(set => set.Length).TakeWhile(_ => !cancellation.IsCancellationRequested)
        .Select(set => program.Objective.Within(Mark(set))).Select(share => OrbitOf(share.Literals, share.Weights)).OfType<SumOrbit>();

    /// <summary>Rounded sums of the rows around a variable that cut off the average of a point's images.</summary>
    public IEnumerable<SumOrbit> Roundings(double[] point)
    {
        IGrouping<int, int>[] orbits = [.. program.Variables.GroupBy(Orbits.Of(program.Count, plan.Chain.Generators).LeaderOf)];
        double[] average = new double[program.Count];
        foreach (IGrouping<int, int> orbit in orbits)
        {
            double value = orbit.Average(j => point[j]);
            Array.ForEach([.. orbit], j => average[j] = value);
        }

        foreach (IGrouping<int, int> orbit in orbits.OrderByDescending(orbit => orbit.Count()).Take(2))
        {
            var around = Orbits.Of(program.Count, new Transversal(plan.Group, orbit.Key).Stabiliser(random).Elements);
            if (RoundedSums.Propose(program, around, average, 2 * maxTerms / orbit.Count()) is var (literals, weights) && OrbitOf(literals, weights, 2 * maxTerms) is { } images)
            {
                yield return images;
            }
        }
    }

    /// <summary>Finds the least load of the orbit's sum, and keeps the cuts unless the LP implies them. Returns whether the work sufficed.</summary>
    public bool Bound(SumOrbit orbit, long work)
    {
        BinaryProgram part = PartFor(orbit);
        int[]?[] actions = Array.ConvertAll(plan.Chain.Generators, orbit.ActionOf);
        if (part.Rows.Length == 1 || actions.Contains(null))
        {
            return true;
        }

        // The group acts on the variables and the images together, so the sum is one point of it.
        int n = program.Count;
        var both = new StabiliserChain(n + orbit.Count, plan.Chain.Base, [.. plan.Chain.Generators.Zip(actions, int[] (generator, action) => [.. generator, .. action!.Select(i => n + i)])]);
        var transversal = new Transversal(both.Sample(random), n);
        if (transversal.Size < orbit.Count)
        {
            return true;
        }

        BinaryPlan inner = plan with { Program = part, Group = transversal.Stabiliser(random).Restrict(n) };
        (var incumbent, var tree) = (new BinaryIncumbent(part), new ProgramSteps(isRecording));
        incumbent.Restrict(part.Objective.Total);
        (var search, var points) = (new DepthFirst(inner, incumbent, tree, cancellation), new PointSearch(part, inner.Group, incumbent));
        double relaxed = search.Lp.SolveOrigin();
        (bool isClosed, bool isImplied) = (false, false);
        for (long turn = 100_000; !isClosed && !isImplied && search.Assignment.Work < work && !cancellation.IsCancellationRequested; turn += turn / 2)
        {
            points.RunUntil(1 + (search.Assignment.Work / 8), cancellation);
            isClosed = search.Run(turn);
            isImplied = incumbent.Point is not null && incumbent.Limit + 1 < relaxed + 0.01;
        }

        (Nodes, Work) = (Nodes + search.Nodes, Work + search.Assignment.Work + points.Work);
        if (isClosed && !isImplied)
        {
            Keep(orbit, incumbent.Limit, tree, transversal, actions!);
        }

        return isClosed || isImplied;
    }

    private bool[] Mark(IEnumerable<int> variables)
    {
        bool[] isIn = new bool[program.Count];
        Array.ForEach([.. variables], j => isIn[j] = true);
        return isIn;
    }

    private SumOrbit? OrbitOf(int[] literals, int[] weights, int? mostTerms = null)
    {
        SumOrbit? orbit = literals.Length < 2 || seen.Exists(known => known.Contains(literals, weights)) ? null
            : SumOrbit.Of(literals, weights, plan.Group.Elements, (mostTerms ?? maxTerms) / literals.Length);
        seen.AddRange(orbit is null ? [] : [orbit]);
        return orbit;
    }

    /// <summary>The program on the sum's variables. Its objective is the upper side of the next definition, whose variable the proof bounds.</summary>
    private BinaryProgram PartFor(SumOrbit orbit)
    {
        (int[] literals, int[] weights) = orbit[0];
        int[] variables = Array.ConvertAll(literals, literal => literal >> 1);
        bool[] isIn = Mark(variables);
        return new BinaryProgram(program.Count, variables, new(literals, weights, 0, firstRow + cuts.Count, -1), program.Rows.Skip(1).Select(row => row.Within(isIn)))
            .With(cuts.Where(cut => Array.TrueForAll(cut.Literals, literal => isIn[literal >> 1])));
    }

    /// <summary>Records that no image has a load within the limit.</summary>
    private void Keep(SumOrbit orbit, int limit, ProgramSteps tree, Transversal transversal, int[][] actions)
    {
        (int first, List<int> word) = (program.Count + cuts.Count, []);
        (int[] literals, int[] weights) = orbit[0];
        proofs.Assume(new(first, IsUpper: true, limit - literals.Zip(weights).Sum(term => term.First % 2 * term.Second)));
        proofs.Append(tree.Written);
        for (int i = 0; i < orbit.Count; i++)
        {
            (literals, weights) = orbit[i];
            definitions.Define(Array.ConvertAll(literals, literal =>
                literal >> 1), [.. literals.Zip(weights, (literal, weight) => literal % 2 == 0 ? weight : -weight)]);
            cuts.Add(new(Array.ConvertAll(literals, literal => literal ^ 1), weights, weights.Sum() - limit - 1, firstRow + cuts.Count, 1));
            if (i > 0 && isRecording)
            {
                plan.Chain.SpellInverse(transversal.ToPoint(program.Count + i, plan.Chain.Base), word);
                proofs.Images([.. word], [2 * first]);
            }
        }

        foreach ((List<int> generator, int[] action) in generators.Zip(actions))
        {
            generator.AddRange(action.Select(i => first + i));
        }
    }
}
