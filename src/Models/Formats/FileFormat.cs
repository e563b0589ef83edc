namespace Ilp.Models;

/// <summary>A format for models or graphs. Each may be compressed with gzip, and for reading with xz or bzip2.</summary>
public enum FileFormat
{
    /// <summary>MPS, free or fixed: <c>.mps</c>.</summary>
    Mps,

    /// <summary>CPLEX LP: <c>.lp</c>.</summary>
    Lp,

    /// <summary>A DIMACS graph: <c>.clq</c>, <c>.wclq</c>, <c>.col</c>, <c>.dimacs</c>, or <c>.b</c> for the binary form.</summary>
    Dimacs,

    /// <summary>Pseudo-Boolean constraints: <c>.opb</c>.</summary>
    Opb,

    /// <summary>Pseudo-Boolean constraints, some of them soft: <c>.wbo</c>.</summary>
    Wbo,

    /// <summary>DIMACS clauses: <c>.cnf</c>.</summary>
    Cnf,

    /// <summary>Weighted clauses, with a p line or in the syntax of 2022: <c>.wcnf</c>.</summary>
    Wcnf,
}
