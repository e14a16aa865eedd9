using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;

/// <summary>
/// Gives generated programs their arguments, and keeps the extremes of what each probe sees.
/// Its members are spelt as in the other languages, whose programs come from the same templates.
/// </summary>
static class Probe
{
    static readonly int[] settings = ReadLine<int>();
    static readonly long[] integers = ReadLine<long>();
    static readonly double[] floats = ReadLine<double>();
    static readonly SortedDictionary<int, Seen> seen = new();
    static int fuel;

    public static readonly Random random = new(settings[0]);

    class Seen
    {
        public long Count;
        public string Form;
        public object Min, Max;
        public bool NaN, Fraction;
    }

    static T[] ReadLine<T>() where T : INumber<T> =>
        Console.ReadLine().Split(' ').Select(word => T.Parse(word, null)).ToArray();

    static string FormOf<T>() =>
        typeof(T) == typeof(decimal) ? "decimal"
        : typeof(T) == typeof(float) || typeof(T) == typeof(double) ? "float"
        : "integer";

    public static T any<T>() where T : INumber<T> => FormOf<T>() == "integer"
        ? T.CreateTruncating(integers[random.Next(integers.Length)])
        : T.CreateSaturating(floats[random.Next(floats.Length)]);

    public static string text() => new('a', random.Next(4));
    public static List<string> items() => Enumerable.Repeat("", random.Next(4)).ToList();
    public static void change<T>(ref T variable) where T : INumber<T> => variable = any<T>();
    public static void fill<T>(out T variable) where T : INumber<T> => variable = any<T>();

    public static void fail() => throw new InvalidOperationException();
    public static void perhapsFail() { if (random.Next(4) == 0) fail(); }
    public static void tick() { if (--fuel < 0) fail(); }

    public static void repeat(Action program)
    {
        for (int run = 0; run < settings[1]; run++)
        {
            fuel = settings[2];
            try
            {
                program();
            }
            catch (Exception)
            {
                // What the probes saw until then still counts.
            }
        }
    }

    public static bool see<T>(int probe, T value) where T : INumber<T>
    {
        if (!seen.TryGetValue(probe, out Seen values)) seen[probe] = values = new Seen { Form = FormOf<T>() };
        values.Count++;
        values.NaN |= T.IsNaN(value);
        if (T.IsNaN(value)) return true;
        values.Fraction |= T.IsFinite(value) && !T.IsInteger(value);
        if (values.Min is not T min || value < min) values.Min = value;
        if (values.Max is not T max || value > max) values.Max = value;
        return true;
    }

    public static void unwrapped(int probe, int wrapped, long exact) => see(probe, exact);

    static object Printable(object value) => value switch { char c => (int)c, float f => (double)f, _ => value };

    public static void print() => Console.Write(string.Concat(seen.Select(pair =>
    {
        Seen values = pair.Value;
        string extremes = values.Min is null ? "" : $" {Printable(values.Min)} {Printable(values.Max)}";
        return $"{pair.Key} {values.Count} {values.Form} {(values.NaN ? 1 : 0)} {(values.Fraction ? 1 : 0)}{extremes}\n";
    })));
}
