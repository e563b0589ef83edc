using System.Globalization;
using System.Text.RegularExpressions;

namespace Ilp.Benchmarks;

/// <summary>The file miplib3.cat, which comes with the models of MIPLIB 3. All of them are minimisations.</summary>
internal static partial class MiplibCatalogue
{
    /// <summary>The range in which a folder's catalogue puts an optimum. It rounds or cuts its values at the last digit shown.</summary>
    public static Answer? Find(string folder, string name)
    {
        string path = Path.Combine(folder, "miplib3.cat");
        if (!File.Exists(path) || Entry().Matches(File.ReadAllText(path)).FirstOrDefault(match => match.Groups["name"].Value == name) is not { } entry)
        {
            return null;
        }

        double Number(string group) => double.Parse(entry.Groups[group].Value, CultureInfo.InvariantCulture);
        (double best, double unit) = (Number("best"), Math.Pow(10, -entry.Groups["decimals"].Length));

        // A value below its own LP bound is a misprint.
        return best + unit < Number("relaxed") ? null
            : new(Verdict.Open, best + unit, entry.Groups["open"].Success ? double.NegativeInfinity : best - unit);
    }

    [GeneratedRegex(
        @"^ *(?<name>\w+)( +(\d+|ALL)){5} +(?<best>-?\d*(\.(?<decimals>\d*))?) +(?<relaxed>-?[\d.]+)(?<open>\s+\(not opt\))?", RegexOptions.Multiline)]
    private static partial Regex Entry();
}
