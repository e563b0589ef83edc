using System.Xml.Linq;

namespace Ilp.Benchmarks;

/// <summary>An SVG plot of how many instances each solver has solved by each time, on a logarithmic time axis.</summary>
internal static class CactusPlot
{
    private const double Left = 60, Right = 560, Top = 20, Bottom = 320, FirstSecond = 0.01;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] Colours = ["#0072b2", "#009e73", "#e69f00", "#cc79a7", "#d55e00", "#56b4e9", "#000000"];

    public static XElement Draw(IReadOnlyList<(string Solver, double[] Seconds)> series, int instances, double limit)
    {
        double X(double seconds) => Math.Round(Left + ((Right - Left) * Math.Log(Math.Clamp(seconds, FirstSecond, limit) / FirstSecond) / Math.Log(limit / FirstSecond)), 1);
        double Y(int solved) => Math.Round(Bottom - ((Bottom - Top) * solved / instances), 1);

        return Element(
            "svg",
            [("viewBox", "0 0 700 370"), ("font-family", "sans-serif"), ("font-size", 13)],
            Element("rect", [("width", 700), ("height", 370), ("fill", "white")]),
            from seconds in Enumerable.Range(-2, 8).Select(power => Math.Pow(10, power))
            where seconds <= limit
            select new[] { Line($"M{X(seconds)} {Top}V{Bottom}", "#ddd", 1), Text(X(seconds), Bottom + 18, "middle", $"{seconds}") },
            from solved in Enumerable.Range(0, instances + 1)
            select new[] { Line($"M{Left} {Y(solved)}H{Right}", "#ddd", 1), Text(Left - 8, Y(solved) + 4, "end", $"{solved}") },
            Text((Left + Right) / 2, Bottom + 40, "middle", $"seconds for one instance, whole process (limit {limit} s)"),
            Element("g", [("transform", "rotate(-90)")], Text(-(Top + Bottom) / 2, 22, "middle", "instances solved")),
            series.Select((one, i) => new[]
            {
                Line($"M{Left} {Bottom}{string.Concat(one.Seconds.Order().Select((seconds, before) => $"H{X(seconds)}V{Y(before + 1)}"))}H{Right}", Colours[i], 2.5),
                Line($"M{Right + 14} {Top + 10 + (22 * i)}h24", Colours[i], 2.5),
                Text(Right + 44, Top + 14 + (22 * i), "start", one.Solver),
            }));
    }

    private static XElement Line(string path, string colour, double width) => Element("path", [("d", path), ("fill", "none"), ("stroke", colour), ("stroke-width", width)]);

    private static XElement Text(double x, double y, string anchor, string text) => Element("text", [("x", x), ("y", y), ("text-anchor", anchor)], text);

    private static XElement Element(string name, (string Name, object Value)[] attributes, params object[] content) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);
}
