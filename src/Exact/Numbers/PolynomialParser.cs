using System.Globalization;
using System.Numerics;
using Terms = System.Collections.Generic.Dictionary<int, Ilp.Exact.Rational>;

namespace Ilp.Exact;

/// <summary>
/// Multiplies out an expression in q, as people, SymPy and TeX write it: <c>q(q-1)/2</c>, <c>(q - 1)**2</c>, <c>q^{10}</c>.
/// A short text can stand for a huge polynomial, so the degree, the nesting and the work are limited.
/// </summary>
internal sealed class PolynomialParser
{
    public const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private const string Minus = "-−–", Times = "*·⋅×";
    private const int MaxDepth = 100;

    private readonly string text;
    private int position, depth;

    // In products of machine words. The power (q+1)^1000 takes about a third of it.
    private long workLeft = 1 << 28;

    private PolynomialParser(string text) => this.text = text;

    private char Next
    {
        get
        {
            while (position < text.Length && char.IsWhiteSpace(text[position]))
            {
                position++;
            }

            return position < text.Length ? text[position] : '\0';
        }
    }

    private bool AtNumber => char.IsAsciiDigit(Next) || Next == '.';

    /// <exception cref="FormatException">The text is no such expression, or is past a limit.</exception>
    public static RationalFunction Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var parser = new PolynomialParser(text);
        (Terms above, Terms? below) = parser.ReadSum();
        return parser.position < text.Length ? throw parser.Expected("an operator")
            : below is null ? ToFunction(above)
            : ToFunction(above) / ToFunction(below);
    }

    private static RationalFunction ToFunction(Terms terms)
    {
        var dense = new Rational[terms.Keys.DefaultIfEmpty().Max() + 1];
        foreach ((int exponent, Rational coefficient) in terms)
        {
            dense[exponent] = coefficient;
        }

        (BigInteger[] numerators, BigInteger denominator) = Scaling.ToIntegers(dense);
        return new(Polynomial.FromCoefficients(numerators), Polynomial.FromConstant(denominator));
    }

    private static Terms Constant(Rational value) => value.IsZero ? [] : new() { [0] = value };

    private static void Add(Terms sum, int exponent, Rational value)
    {
        if ((sum[exponent] = sum.GetValueOrDefault(exponent) + value).IsZero)
        {
            sum.Remove(exponent);
        }
    }

    private static long Words(Terms terms) => terms.Values.Sum(value => 4 + ((value.Numerator.GetBitLength() + value.Denominator.GetBitLength()) / 32));

    private FormatException Expected(string what) => new($"Not a polynomial in q: expected {what} at character {position + 1}.");

    private bool Take(string anyOf)
    {
        bool found = anyOf.Contains(Next, StringComparison.Ordinal);
        position += found ? 1 : 0;
        return found;
    }

    private Quotient ReadSum()
    {
        Quotient sum = new([], null);
        do
        {
            int sign = 1;
            while (Next == '+' || Minus.Contains(Next, StringComparison.Ordinal))
            {
                sign = text[position++] == '+' ? sign : -sign;
            }

            Quotient term = ReadProduct();
            Terms added = Multiply(term.Above, sum.Below);
            sum = new(Multiply(sum.Above, term.Below), MultiplyDivisors(sum.Below, term.Below));
            foreach ((int exponent, Rational coefficient) in added)
            {
                Add(sum.Above, exponent, sign < 0 ? -coefficient : coefficient);
            }
        }
        while (Next == '+' || Minus.Contains(Next, StringComparison.Ordinal));

        return sum;
    }

    /// <summary>
    /// A factor may follow another without a sign. After a division that is clear only in a fraction of two numbers,
    /// as in <c>1/2 q</c>.
    /// </summary>
    private Quotient ReadProduct()
    {
        bool afterNumber = AtNumber, afterQ = Next is 'q' or 'Q', afterDivisor = false;
        Quotient product = ReadPower();
        while (true)
        {
            bool divides = Take("/");
            if (!divides && !Take(Times))
            {
                if (Next != '(' && (afterQ || Next is not ('q' or 'Q')))
                {
                    return product;
                }

                if (afterDivisor)
                {
                    throw new FormatException($"The factor at character {position + 1} may or may not belong to the divisor; write * or parentheses.");
                }
            }

            (afterDivisor, afterNumber, afterQ) = (divides && !(afterNumber && AtNumber), AtNumber, Next is 'q' or 'Q');
            Quotient factor = divides ? ReadPower().Inverse() : ReadPower();
            product = new(Multiply(product.Above, factor.Above), MultiplyDivisors(product.Below, factor.Below));
        }
    }

    private Quotient ReadPower()
    {
        Quotient root = ReadAtom();
        return ReadExponent() is { } exponent ? new(Power(root.Above, exponent), root.Below is null ? null : Power(root.Below, exponent)) : root;
    }

    private Quotient ReadAtom()
    {
        if (Take("qQ"))
        {
            return new(new() { [1] = Rational.One }, null);
        }

        if (Take("("))
        {
            Quotient inner = ++depth > MaxDepth ? throw new FormatException($"Parentheses are nested past the limit of {MaxDepth}.") : ReadSum();
            depth--;
            return Take(")") ? inner : throw Expected("an operator or ')'");
        }

        ReadOnlySpan<char> number =
            AtNumber ? text.AsSpan(position, RationalText.DecimalLength(text.AsSpan(position))) : throw Expected("a number, q or '('");
        position += number.Length;
        bool isWhole = !number.ContainsAnyExceptInRange('0', '9');
        return new(Constant(isWhole ? BigInteger.Parse(number, CultureInfo.InvariantCulture) : Rational.Parse(number)), null);
    }

    private int? ReadExponent()
    {
        if (Superscripts.Contains(Next, StringComparison.Ordinal))
        {
            return ReadDigits(Superscripts);
        }

        int sign = Next == '^' ? 1 : text.AsSpan(position).StartsWith("**") ? 2 : 0;
        if (sign == 0)
        {
            return null;
        }

        position += sign;
        string? close = Take("(") ? ")" : Take("{") ? "}" : null;
        int exponent = char.IsAsciiDigit(Next) ? ReadDigits("0123456789") : throw Expected("a whole exponent from 0 up");
        return close is null || Take(close) ? exponent : throw Expected($"'{close}'");
    }

    private int ReadDigits(string digits)
    {
        int start = position, exponent = 0;
        for (; position < text.Length && digits.IndexOf(text[position], StringComparison.Ordinal) is >= 0 and int digit; position++)
        {
            if ((exponent = (10 * exponent) + digit) > Polynomial.MaxParsedDegree)
            {
                throw new FormatException($"The exponent at character {start + 1} exceeds the limit of {Polynomial.MaxParsedDegree}.");
            }
        }

        return exponent;
    }

    private Terms Power(Terms root, int exponent)
    {
        if (root.Count == 1 && root.GetValueOrDefault(1) == Rational.One)
        {
            return new() { [exponent] = Rational.One };
        }

        Terms half = exponent < 2 ? Constant(1) : Power(root, exponent / 2);
        return Multiply(Multiply(half, half), exponent % 2 == 0 ? null : root);
    }

    private Terms? MultiplyDivisors(Terms? left, Terms? right) => left is null ? right : Multiply(left, right);

    private Terms Multiply(Terms left, Terms? right)
    {
        if (right is null)
        {
            return left;
        }

        if ((workLeft -= Words(left) * Words(right)) < 0)
        {
            throw new FormatException("The polynomial is too large to be multiplied out.");
        }

        Terms product = [];
        foreach ((int i, Rational a) in left)
        {
            foreach ((int j, Rational b) in right)
            {
                if (i + j > Polynomial.MaxParsedDegree)
                {
                    throw new FormatException($"The degree exceeds the limit of {Polynomial.MaxParsedDegree}.");
                }

                Add(product, i + j, a * b);
            }
        }

        return product;
    }

    /// <summary>The coefficients that are not zero, by exponent. A null divisor is 1.</summary>
    private readonly record struct Quotient(Terms Above, Terms? Below)
    {
        public Quotient Inverse() =>
            Above.Count == 0 ? throw new FormatException("The denominator is zero.")
            : Below is null && Above.Count == 1 && Above.TryGetValue(0, out Rational number) ? new(Constant(1 / number), null)
            : new(Below ?? Constant(1), Above);
    }
}
