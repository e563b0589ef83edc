namespace Ilp.Exact;

/// <summary>From where a relaxation measures a variable that it keeps. Certificates store these numbers.</summary>
internal enum Origin : byte
{
    Zero = 0,

    /// <summary>Upwards from its lower bound.</summary>
    Lower = 1,

    /// <summary>Downwards from its upper bound, which for a 0-1 variable is its complement.</summary>
    Upper = 2,
}
