import type { Templates } from "./generate";

const BASE = `global using System.Linq;
using System.Collections.Generic;
namespace Lib;
public abstract class Base<V> {
  protected $T inherited, hidden;
  public V Value { get; set; }
  public $T this[int index] => 0;
  public $T this[string key] => 0;
  public $T Over(int x) => 0;
  public $T Over(long x) => 0;
  public $T Over(float x) => 0;
  public $T Over(double x) => 0;
  public $T Over(object x) => 0;
  public $T Over(string text, int radix = 10) => 0;
  public $T Over(int x, params int[] more) => 0;
  public static U Head<U>(IEnumerable<U> items) => items.First();
  public static U Same<U>(U item) => item;
}
public static class Limits {
  public const $T Max = 100;
  public static $T[] Table;
  public static $T Imported() => 1;
  public static $T Twice(this string text) => 2;
}
public record Point($T X, $T Y);
public struct Metres {
  public static $T operator /(Metres a, Metres b) => 1;
  public static Metres operator *(Metres a, double b) => a;
}`;

const PART = `using System.Collections.Generic;
namespace App;
partial class Main {
  new $T hidden;
  $T[,] grid;
  $a optional; List<$B> list;
  Dictionary<string, $T> map;
  ($T Low, $T High) pair;
  System.Func<int, $T> source;
}`;

const MAIN = `using System;
using System.Collections.Generic;
using Lib;
using static Lib.Limits;
using Real = System.Single;
namespace App;
partial class Main : Base<$T> {
  void Run(byte b, short s, char c, int i, uint u, long l, ulong big, decimal m, Real real, bool flag, object o, Point point, Metres far, string text) {
$BODY
  }
}`;

export const csharp: Templates = {
  types: Object.fromEntries(
    "sbyte byte short ushort int uint long float double".split(" ").map((name) => [name, `${name}?`]),
  ),
  files: { "Lib/Base.cs": BASE, "App/Main.Part.cs": PART, "App/Main.cs": MAIN },
  statements: [
    "var v = $E; flag = v < $E;",
    "double hidden = 1; hidden += $E; flag = hidden > this.hidden - base.hidden;",
    "foreach (var v in list) flag = v * $E > 0;",
    "foreach (var (key, v) in map) flag = v > key.Length;",
    "list.ForEach(v => Over(v + $E));",
    "Func<$T, $T, object> f = (p, q) => p / q - $E;",
    "flag = list.Select(v => v * 2L).Where(v => v > 1).First() > $E;",
    "if (o is $T v && v > 0) flag = v - $E > 0;",
    "flag = map.TryGetValue(text, out var v) && v <= $E;",
    "var (low, high) = pair; flag = low * high > $E;",
    "var v = new { Size = $E }; flag = v.Size * optional > 1;",
    "flag = m * $I > m / 2 && big + 1 > big * u && u + 1 < i >> 1;",
    "$T Local($T p) => 1; flag = Local(1) > Math.Pow(i*s, i);",
  ],
  integrals: ["b", "s", "c", "i", "u", "l", "text.Length", "text[i]", "list.Count", "(short) $I", "checked($I)"],
  literals: ["1", "2L", "0.5f", "1e3", "'a'", "3u", "0b11"],
  operands: [
    ...["inherited", "hidden", "Value", "real", "Max", "Limits.Table[i]", "grid[i, s]", "Imported()", "text.Twice()"],
    ...[
      "point.X",
      "pair.High",
      "pair.Item1",
      "source(i)",
      "list[i]",
      "map[text]",
      "this[i]",
      "this[text]",
      "(far * 2 / far)",
    ],
    ...[
      "(optional ?? 1)",
      "optional.Value",
      "Head(list)",
      "Same($E)",
      "Over($E)",
      "Over(text)",
      "Over(o)",
      "Over(i, i)",
    ],
    ...["Math.Abs($E)", "Math.Max($E, $E)", "Math.Pow($E, 2)", "($T) ($E)", "(flag ? l : $E)", "(flag ? b : 1)", "$I"],
    ...["(i switch { 1 => l, _ => $E })", "list.Sum(w => 1.5)", "long.MaxValue", "sizeof(int)"],
  ],
};
