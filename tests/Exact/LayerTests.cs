using System.Reflection;
using System.Reflection.Emit;
using System.Text.RegularExpressions;
using Ilp.Testing;

namespace Ilp.Exact.Tests;

/// <summary>Holds the folders of Exact to the diagram in docs/architecture.md. Uses are read from the compiled code.</summary>
public sealed partial class LayerTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    /// <summary>A folder may use its own layer and those of a lesser height. The first entry that fits a file counts.</summary>
    private static readonly (string[] Folders, int Height)[] Layers =
    [
        (["Numbers", "Graphs", "Files"], 0),
        (["Kernel"], 1),
        (["Programs/Problem", "Programs/Proofs", "Programs/Propagation"], 2),
        (["Programs"], 3),
        (["Cliques"], 3),
        (["Parametric"], 4),
        (["Dive"], 4),
    ];

    /// <summary>The uses that still break the layers. The list may only shrink.</summary>
    private static readonly string[] Breaches =
    [
        "Graphs/WeightedGraph.cs uses Cliques/Structure/IGraphStructure.cs",
        "Kernel/Proofs/CheckerLimits.cs uses Programs/Problem/IntegerProgram.cs",
        "Kernel/Proofs/CheckerLimits.cs uses Programs/Problem/Interval.cs",
        "Kernel/Proofs/CheckerLimits.cs uses Programs/Problem/ProgramRow.cs",
    ];

    private static readonly Dictionary<short, OpCode> Codes =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value);

    private static readonly string Root = Repository.PathOf("src", "Exact");

    private static readonly Dictionary<string, string> Sources = Directory.EnumerateFiles(Root, "*.cs", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))
        .Where(file => file.Split('/')[0] is not ("bin" or "obj"))
        .ToDictionary(file => file, file => File.ReadAllText(Path.Combine(Root, file)));

    /// <summary>The files that declare each outermost type, by the name that reflection gives it.</summary>
    private static readonly ILookup<string, string> Files = Sources
        .SelectMany(source => Declaration().Matches(source.Value).Select(match => (File: source.Key, match.Groups)))
        .ToLookup(
            found => found.Groups["name"].Value + (found.Groups["parameters"] is { Success: true } list ? $"`{list.Value.Split(',').Length}" : ""),
            found => found.File);

    private static IEnumerable<Type> Types => typeof(Rational).Assembly.GetTypes().Where(type => FileOf(type) is not null);

    [Fact]
    public void NoFolderUsesALayerAboveOrBesideIt()
    {
        string[] faults = [.. from use in Uses().Distinct()
                              let user = LayerOf(use.User)
                              let used = LayerOf(use.Used)
                              where user != used && Layers[used].Height >= Layers[user].Height
                              orderby use.User
                              select $"{use.User} uses {use.Used}"];
        Assert.True(faults.All(Breaches.Contains), string.Join('\n', faults.Except(Breaches)));
        Assert.Empty(Breaches.Except(faults));
    }

    [Fact]
    public void EveryTypeIsTracedToItsFile() => Assert.DoesNotContain(
        typeof(Rational).Assembly.GetTypes(), type => type.Namespace == typeof(Rational).Namespace && FileOf(type) is null);

    [Theory]
    [InlineData("Kernel/Saving/SearchJournal.cs", "Kernel/Saving/SaveSchedule.cs")] // a field
    [InlineData("Kernel/Saving/StateFile.cs", "Files/PendingFile.cs")] // a method's body
    public void UsesAreSeen(string user, string used) => Assert.Contains((user, used), Uses());

    private static int LayerOf(string file)
    {
        int layer = Array.FindIndex(Layers, entry => entry.Folders.Any(folder => file.StartsWith(folder + "/", StringComparison.Ordinal)));
        Assert.True(layer >= 0, $"{file} lies in no layer.");
        return layer;
    }

    private static string? FileOf(Type type) =>
        type.DeclaringType is { } outer ? FileOf(outer) : type.Assembly == typeof(Rational).Assembly ? Files[type.Name].FirstOrDefault() : null;

    /// <summary>Constants leave no trace in compiled code, so they are looked for in the text.</summary>
    private static IEnumerable<(string User, string Used)> Uses()
    {
        ILookup<string, string> constants = Types.SelectMany(type => type.GetFields(Declared)).Where(field => field.IsLiteral)
            .ToLookup(field => $"{field.DeclaringType.Name}.{field.Name}", field => FileOf(field.DeclaringType));
        return Types.SelectMany(type => MentionsOf(type).SelectMany(Parts).Select(FileOf).OfType<string>().Select(used => (FileOf(type), used)))
            .Concat(Sources.SelectMany(source => Access().Matches(source.Value)
                .SelectMany(match => constants[match.Value]).Select(used => (source.Key, used))));
    }

    private static IEnumerable<MemberInfo> MentionsOf(Type type) =>
        [type.BaseType, .. type.GetInterfaces(), .. type.GetMembers(Declared), .. type.GetMembers(Declared).OfType<MethodBase>().SelectMany(OperandsOf)];

    /// <summary>The types in a member's signature.</summary>
    private static IEnumerable<Type> Parts(MemberInfo? member) => member switch
    {
        Type { HasElementType: true } wrapper => Parts(wrapper.GetElementType()),
        Type { IsGenericParameter: false } type => type.GenericTypeArguments.SelectMany(Parts).Append(type),
        FieldInfo field => Parts(field.DeclaringType).Concat(Parts(field.FieldType)),
        MethodBase method => method.GetParameters().Select(parameter => parameter.ParameterType)
            .Concat(method is MethodInfo function ? [function.ReturnType, .. function.GetGenericArguments()] : [])
            .Append(method.DeclaringType).SelectMany(Parts),
        _ => [],
    };

    private static IEnumerable<MemberInfo> OperandsOf(MethodBase method)
    {
        byte[] body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < body.Length;)
        {
            OpCode code = Codes[body[at] == OpCodes.Prefix1.Value ? unchecked((short)((body[at] << 8) | body[at + 1])) : body[at]];
            at += code.Size;
            if (code.OperandType is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineTok or OperandType.InlineType)
            {
                yield return method.Module.ResolveMember(
                    BitConverter.ToInt32(body, at), method.DeclaringType.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null);
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 * (1 + BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }

    [GeneratedRegex(
        @"^(?:public|internal) (?:[a-z]+ )*(?:class|struct|record|interface|enum|delegate [^=]+?) (?<name>[A-Z]\w*)(?:<(?<parameters>[^>]+)>)?(?=[\s(;])",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<!cref="")\b[A-Z]\w*\.[A-Z]\w*")]
    private static partial Regex Access();
}
