using System.Buffers;

namespace Ilp.Models;

/// <summary>Hands out names that a format can hold, all different. A name that is fine stays as it is.</summary>
internal sealed class PortableNames
{
    // CBC's limit, the least among common solvers.
    private const int MaxLength = 100;

    private static readonly SearchValues<char> LpCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789!\"#$%&(),.?@_`'{}~");

    private readonly FileFormat format;
    private readonly Predicate<string>? isAllowed;
    private readonly HashSet<string> reserved;
    private readonly HashSet<string> given = new(StringComparer.Ordinal);
    private int serial;

    /// <summary>The test, if given, rules out further names. It must pass one that starts with an underscore.</summary>
    public PortableNames(FileFormat format, IEnumerable<string> names, Predicate<string>? isAllowed = null)
    {
        (this.format, this.isAllowed) = (format, isAllowed);
        reserved = names.Where(Fits).ToHashSet(StringComparer.Ordinal);
    }

    /// <summary>The name itself if it fits and was not given before, else one like it.</summary>
    public string Keep(string name) => reserved.Contains(name) && given.Add(name) ? name : Invent(name);

    /// <summary>A name like this one that clashes with none of the model's.</summary>
    public string Invent(string like)
    {
        string stem = string.Concat(like.Take(MaxLength - 12).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
        stem = Fits(stem) ? stem : $"_{stem}";
        string name = stem;
        while (reserved.Contains(name) || !given.Add(name))
        {
            name = $"{stem}_{++serial}";
        }

        return name;
    }

    private bool Fits(string name) => name.Length is > 0 and <= MaxLength && isAllowed?.Invoke(name) != false && (format == FileFormat.Lp
        ? !name.AsSpan().ContainsAnyExcept(LpCharacters) && name[0] is not ('.' or (>= '0' and <= '9'))
            && !LpKeywords.IsReserved(name) && !DoubtfulNames.CouldBeDoubted(name)
        : !name.AsSpan().ContainsAnyExceptInRange('!', '~') && name[0] is not ('$' or '*' or '\'' or '+' or '-'));
}
