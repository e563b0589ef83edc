namespace Ilp.Cli;

/// <summary>Keeps the last report for the <see cref="LastResort"/>, and passes each one on.</summary>
internal class Latest<T>(IProgress<T>? next = null) : IProgress<T>
    where T : class
{
    private volatile T? latest;

    public T? Value => latest;

    public void Report(T value)
    {
        latest = value;
        next?.Report(value);
    }
}
