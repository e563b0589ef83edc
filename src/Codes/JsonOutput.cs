using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Ilp.Exact;

namespace Ilp.Codes;

/// <summary>Writes JSON by hand, since a reflecting serialiser would cost more start-up time than most searches take.</summary>
internal static class JsonOutput
{
    public static string Object(Action<Utf8JsonWriter> properties)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // The default encoder would escape the plus signs of polynomials.
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            properties(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>An integer that can outgrow 2^53, and is therefore a string.</summary>
    public static void WriteBig(this Utf8JsonWriter json, string name, BigInteger value) => json.WriteString(name, value.ToString(CultureInfo.InvariantCulture));

    /// <summary><c>qFrom</c> and <c>qTo</c>: numbers, or strings past 2^53, and null for no end.</summary>
    public static void WriteRange(this Utf8JsonWriter json, QRange range)
    {
        foreach ((string name, BigInteger? end) in new[] { ("qFrom", range.From), ("qTo", range.To) })
        {
            if (end is not { } q)
            {
                json.WriteNull(name);
            }
            else if (BigInteger.Abs(q) <= 1L << 53)
            {
                json.WriteNumber(name, (long)q);
            }
            else
            {
                json.WriteBig(name, q);
            }
        }
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<long> values)
    {
        json.WriteStartArray(name);
        foreach (long value in values)
        {
            json.WriteNumberValue(value);
        }

        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    /// <summary>An array with one object for each item. The callback writes its properties.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> properties)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            properties(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
