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

    /// <summary><c>multi-objectives</c>, after the sense.</summary>
    SeveralObjectives,

    /// <summary>A word with its equals sign after the name of one of several objectives, such as <c>Priority=</c>.</summary>
    Attribute,

    /// <summary><c>S1::</c> or <c>S2::</c>.</summary>
    SetType,

    /// <summary>A parenthesis or a comma in a general constraint.</summary>
    Mark,

    /// <summary>The parentheses around a sum.</summary>
    Open,
    Close,
}
