namespace Ilp.Exact;

/// <summary>How the nodes of a tree are solved.</summary>
internal enum TreeKind
{
    /// <summary>Best first, by <see cref="BoxSolver"/>.</summary>
    General,

    /// <summary>In turns of <see cref="BinaryTree"/>, if the program is one in 0 and 1 that fits it.</summary>
    Binary,
}
