namespace Ilp.Models;

/// <summary>The kinds of <see cref="LpToken"/>.</summary>
internal enum LpTokenKind
{
    EndOfFile,
    Heading,
    Label,
    Name,
    Number,
    Sign,
    Times,
    Relation,
    Arrow,

    /// <summary><c>S1::</c> or <c>S2::</c>.</summary>
    SetType,

    /// <summary>A parenthesis or a comma in a general constraint.</summary>
    Mark,

    /// <summary>The parentheses around a sum.</summary>
    Open,
    Close,
}
