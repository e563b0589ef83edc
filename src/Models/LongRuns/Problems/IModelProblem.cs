using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>A stored model, whichever node solver searches it.</summary>
internal interface IModelProblem
{
    IntegerProgram Program { get; }

    /// <summary>The names of the user's variables, which come first in the program. A checkpoint has none, since names play no part in a search.</summary>
    string[] Names { get; }

    /// <summary>What the merged trees prove, with its certificate if there is a path.</summary>
    ProgramResult Conclude(MergedTrees merged, string? certificatePath, ProofSpool spool, ILogger logger);
}
