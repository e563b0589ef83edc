namespace Ilp.Models;

/// <summary>The sections that can follow the objective of an LP file.</summary>
internal enum LpSection
{
    Rows,
    Bounds,
    Integers,
    Binaries,
    SemiContinuous,
    SemiIntegers,
    PartialIntegers,
    Sos,
    GeneralConstraints,
    Piecewise,
    UserCuts,
    End,
}
