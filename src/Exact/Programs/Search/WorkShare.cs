namespace Ilp.Exact;

/// <summary>Keeps an optional activity to a share of a search's work. The share shrinks while the activity fails.</summary>
internal sealed class WorkShare(double firstShare)
{
    // So many failures in a row halve the share. It never falls below this part of the first.
    private const double Patience = 4, LeastPart = 0.1;

    private int failures;

    /// <summary>The work of the search that the activity has used up its share of.</summary>
    public double Charged { get; private set; }

    public bool IsDue(long work) => Charged < work;

    public void Charge(long spent, bool hasPaid)
    {
        failures = hasPaid ? 0 : failures + 1;
        Charged += (1 + spent) / (firstShare * Math.Max(LeastPart, 1 / (1 + (failures / Patience))));
    }
}
