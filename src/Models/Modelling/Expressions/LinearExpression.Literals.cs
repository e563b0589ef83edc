using System.ComponentModel;
using System.Runtime.CompilerServices;
using Ilp.Exact;

namespace Ilp.Models;

// F# converts no operand of an operator, and cannot choose between two conversions. So the types of its literals have overloads of their own.
public partial class LinearExpression
{
    private const string NoDoubles = "A double is not exact. Write Rational.Snap(d), which gives the number that d stands for, or a decimal such as 0.1m.";

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(LinearExpression left, int right) => left + (Rational)right;

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(int left, LinearExpression right) => (Rational)left + right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(LinearExpression left, int right) => left - (Rational)right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(int left, LinearExpression right) => (Rational)left - right;

    /// <summary>A multiple.</summary>
    public static LinearExpression operator *(int factor, LinearExpression value) => (Rational)factor * value;

    /// <summary>A multiple.</summary>
    public static LinearExpression operator *(LinearExpression value, int factor) => (Rational)factor * value;

    /// <summary>An exact fraction of the expression.</summary>
    public static LinearExpression operator /(LinearExpression value, int divisor) => value / (Rational)divisor;

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(LinearExpression left, long right) => left + (Rational)right;

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(long left, LinearExpression right) => (Rational)left + right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(LinearExpression left, long right) => left - (Rational)right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(long left, LinearExpression right) => (Rational)left - right;

    /// <summary>A multiple.</summary>
    public static LinearExpression operator *(long factor, LinearExpression value) => (Rational)factor * value;

    /// <summary>A multiple.</summary>
    public static LinearExpression operator *(LinearExpression value, long factor) => (Rational)factor * value;

    /// <summary>An exact fraction of the expression.</summary>
    public static LinearExpression operator /(LinearExpression value, long divisor) => value / (Rational)divisor;

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(LinearExpression left, decimal right) => left + (Rational)right;

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(decimal left, LinearExpression right) => (Rational)left + right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(LinearExpression left, decimal right) => left - (Rational)right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(decimal left, LinearExpression right) => (Rational)left - right;

    /// <summary>A multiple.</summary>
    public static LinearExpression operator *(decimal factor, LinearExpression value) => (Rational)factor * value;

    /// <summary>A multiple.</summary>
    public static LinearExpression operator *(LinearExpression value, decimal factor) => (Rational)factor * value;

    /// <summary>An exact fraction of the expression.</summary>
    public static LinearExpression operator /(LinearExpression value, decimal divisor) => value / (Rational)divisor;

    /// <summary>It exists only to explain the mistake.</summary>
    [Obsolete(NoDoubles, error: true), EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static LinearExpression operator *(double factor, LinearExpression value) => throw new NotSupportedException(NoDoubles);

    /// <summary>It exists only to explain the mistake.</summary>
    [Obsolete(NoDoubles, error: true), EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static LinearExpression operator *(LinearExpression value, double factor) => throw new NotSupportedException(NoDoubles);

    /// <summary>The constraint that this expression has the given value.</summary>
    public Constraint EqualTo(int value) => EqualTo((Rational)value);

    /// <summary>The constraint that this expression has the given value.</summary>
    public Constraint EqualTo(long value) => EqualTo((Rational)value);

    /// <summary>The constraint that this expression has the given value.</summary>
    public Constraint EqualTo(decimal value) => EqualTo((Rational)value);
}
