namespace Ilp.Benchmarks;

/// <summary>The options of a suite name something that is not there.</summary>
internal sealed class UsageException(string message) : Exception(message);
