namespace Ilp.Exact;

/// <summary>A search that runs beside the tree, on the whole program. It shares the incumbent and nothing else.</summary>
internal interface IRival
{
    /// <summary>About how many nanoseconds it has worked.</summary>
    long Work { get; }

    /// <summary>The work that it gets before the tree has done any.</summary>
    long HeadStart { get; }

    /// <summary>How much work it deserves now for each unit of the tree's.</summary>
    /// <param name="stall">From 0 while the tree closes its gap quickly to 1 while it does not move.</param>
    double ShareOf(double stall);

    /// <summary>Takes a turn. Returns the proof if that closes the program.</summary>
    ProgramProof? Advance(long work);

    /// <summary>At the end of a run, the one node that its proof leaves open, if it has a bound.</summary>
    (ProgramNode Node, ProgramProof Proof)? Rest() => null;
}
