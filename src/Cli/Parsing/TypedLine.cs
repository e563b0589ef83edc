using System.CommandLine;
using System.Text.RegularExpressions;

namespace Ilp.Cli;

/// <summary>
/// A command line as a person typed it. It rewrites the forms that the parser does not know, such as <c>help bound</c>,
/// <c>(14,8;5)</c> and <c>--n 14</c>, and words the parser's errors.
/// </summary>
internal sealed partial class TypedLine
{
    private const string Letters = "ndk";

    private readonly RootCommand root;
    private readonly List<string> words;
    private readonly Command? command;
    private readonly int commandAt;

    public TypedLine(RootCommand root, string[] arguments)
    {
        (this.root, words) = (root, arguments is [] or ["help", "help"] ? ["--help"] : arguments is ["help", .. string[] topic] ? [.. topic, "--help"] : [.. arguments]);
        commandAt = FreeWords().FirstOrDefault(i => !words[i].StartsWith('-'), -1);
        command = commandAt < 0 ? null : root.Subcommands.FirstOrDefault(known => known.Name == words[commandAt]);
    }

    private IEnumerable<Option> Options => command is null ? root.Options : command.Options.Concat(root.Options);

    private string Pointer => $" See 'ilp {(command is null ? "" : command.Name + " ")}--help'.";

    /// <summary>The words for the parser.</summary>
    public List<string> Standardised()
    {
        // The parser would answer 'ilp help bond' with the general help.
        if (command is null && commandAt >= 0 && !words[commandAt].StartsWith('[') && UnknownOption() is null)
        {
            throw new ArgumentException($"Unknown command '{words[commandAt]}'.{Spelling.Suggest(words[commandAt], root.Subcommands.Select(known => known.Name).Append("help"))}{Pointer}");
        }

        if (command is { Name: "split" } or { Arguments: [{ Name: "N" }, ..] } && !HasPlainTriple())
        {
            SpreadTriple();
            MoveNamedParameters();
        }

        if (command is { Name: "work" })
        {
            KeepLast("--threads");
        }

        return words;
    }

    /// <summary>Why the parser refused the line.</summary>
    public string Explain(ParseResult parsed) =>
        UnknownOption() is { } option ? $"Unknown option '{option}'.{Spelling.Suggest(option, Options.Select(known => known.Name))}{Pointer}"
        : parsed.UnmatchedTokens is [string token, ..] ? $"Unknown command, option or argument '{token}'.{Pointer}"
        : parsed.Errors[0].Message.Replace("as expected type 'System.Int32'", "as an integer", StringComparison.Ordinal)
            .Replace("as expected type 'System.Nullable`1[System.Int32]'", "as an integer", StringComparison.Ordinal) + Pointer;

    private static string NameIn(string word) => word.Split('=', ':')[0];

    // 14,8,5 and (14,8;5), also with spaces, and with the A_q or M_q of a paper in front.
    [GeneratedRegex(@"^(?:(?:[AM](?:_\{?q\}?)?)?[(\[{])?\s*(\d+)\s*[,; ]\s*(\d+)\s*[,; ]\s*(\d+)\s*[)\]}]?$")]
    private static partial Regex Triple();

    [GeneratedRegex(@"^(?:--?([ndk])(?:[=:](.+))?|([ndk])=(\d+),?)$", RegexOptions.IgnoreCase)]
    private static partial Regex NamedParameter();

    /// <summary>Three numbers right after the command need no rewriting, and so no patterns, which are slow to start.</summary>
    private bool HasPlainTriple() => words.Count > commandAt + Letters.Length
        && words.GetRange(commandAt + 1, Letters.Length).TrueForAll(word => word.Length > 0 && !word.AsSpan().ContainsAnyExceptInRange('0', '9'));

    private Option? OptionNamed(string name) => Options.FirstOrDefault(option => option.Name == name || option.Aliases.Contains(name));

    private string? UnknownOption() => FreeWords().Select(i => NameIn(words[i]))
        .FirstOrDefault(name => name is ['-', _, ..] && !char.IsAsciiDigit(name[1]) && OptionNamed(name) is null && (name[1] == '-' || name.Length > 2 && !char.IsAsciiDigit(name[2]) || OptionNamed(name[..2]) is null));

    /// <summary>The places of the words that are not the value of a known option.</summary>
    private IEnumerable<int> FreeWords()
    {
        for (int i = 0; i < words.Count && words[i] != "--"; i += OptionNamed(words[i]) is { Arity.MinimumNumberOfValues: > 0 } ? 2 : 1)
        {
            yield return i;
        }
    }

    /// <summary>A job script gives its own value of the option, and then the user's arguments.</summary>
    private void KeepLast(string option)
    {
        foreach (int i in FreeWords().Where(i => NameIn(words[i]) == option).Reverse().Skip(1).ToArray())
        {
            words.RemoveRange(i, words[i] == option ? 2 : 1);
        }
    }

    private void SpreadTriple()
    {
        int first = FreeWords().FirstOrDefault(i => i > commandAt && !words[i].StartsWith('-'), words.Count);
        for (int count = 1; count <= Letters.Length && first + count <= words.Count && !(count == 1 && Path.Exists(words[first]) && command!.Name == "split"); count++)
        {
            if (Triple().Match(string.Join(' ', words.GetRange(first, count))) is { Success: true } triple)
            {
                words.RemoveRange(first, count);
                words.InsertRange(first, triple.Groups.Values.Skip(1).Select(group => group.Value));
                return;
            }
        }
    }

    private void MoveNamedParameters()
    {
        string?[] values = new string?[Letters.Length];
        foreach (int i in FreeWords().Where(i => i > commandAt).Reverse().ToArray())
        {
            if (NamedParameter().Match(words[i]) is { Success: true, Groups: var groups })
            {
                string letter = (groups[1].Value + groups[3].Value).ToLowerInvariant(), attached = groups[2].Value + groups[4].Value;
                int which = Letters.IndexOf(letter, StringComparison.Ordinal), count = attached.Length > 0 ? 1 : 2;
                values[which] = values[which] is not null ? throw new ArgumentException($"--{letter} is given twice.")
                    : i + count > words.Count ? throw new ArgumentException($"--{letter} needs a value.")
                    : count == 1 ? attached : words[i + 1];
                words.RemoveRange(i, count);
            }
        }

        if (values.Any(value => value is not null))
        {
            int missing = Array.IndexOf(values, null);
            words.InsertRange(commandAt + 1, missing < 0 ? values.OfType<string>() : throw new ArgumentException($"--{Letters[missing]} is missing. Give all of --n, --d and --k, or N D K without names."));
        }
    }
}
