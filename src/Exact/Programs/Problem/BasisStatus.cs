namespace Ilp.Exact;

/// <summary>Where a simplex basis puts a variable, or the activity of a row. A basis lists the variables and then the rows.</summary>
internal enum BasisStatus : byte
{
    AtLower,
    AtUpper,

    /// <summary>Not basic, and at zero for want of a bound.</summary>
    Free,
    Basic,
}
