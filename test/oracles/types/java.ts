import type { Templates } from "./generate";

const BASE = `package lib;
import java.util.*;
public abstract class Base<V> {
  protected $T inherited, hidden;
  protected V value;
  public V get() { return value; }
  public $T over(int x) { return 0; }
  public $T over(long x) { return 0; }
  public $T over(double x) { return 0; }
  public $T over(Object x) { return 0; }
  public $T over(int... xs) { return 0; }
  public static <U> U first(List<? extends U> items) { return items.get(0); }
  public static <U> U same(U item) { return item; }
}`;

const LIMITS = `package lib;
public interface Limits {
  $T MAX = 100;
  $T[] TABLE = {};
  record Point($T x, $T y) {}
  enum Unit { ONE; public $T scale; }
  interface Source<R> { R next(); }
  static $T imported() { return 1; }
}`;

const MAIN = `package app;
import static java.lang.Math.*;
import static lib.Limits.imported;
import java.util.*;
import java.util.function.*;
import lib.*;
class Main extends Base<$a> implements Limits {
  $T hidden;
  $T[][] grid;
  $a boxed; List<$b> list;
  Map<String, $a> map; Optional<$b> maybe;
  Source<$a> source; Map<String, List<$b>> lists;
  @Override public String toString() { return "" + hidden; }
  $T over(float x) { return 0; }
  void run(byte b, short s, char c, int i, long l, Integer n, boolean flag, Object o, Point point, String text) {
$BODY
  }
}`;

export const java: Templates = {
  types: {
    byte: "Byte",
    short: "Short",
    char: "Character",
    int: "Integer",
    long: "Long",
    float: "Float",
    double: "Double",
  },
  files: { "lib/Base.java": BASE, "lib/Limits.java": LIMITS, "app/Main.java": MAIN },
  statements: [
    "var v = $E; flag = v < $E;",
    "$A hidden = 1; hidden += $E; flag = hidden > this.hidden - super.hidden;",
    "for (var v : list) flag = v * $E > 0;",
    "for (var entry : map.entrySet()) flag = entry.getValue() > $E;",
    "list.forEach(v -> over(v + $E));",
    "map.forEach((key, v) -> over(v * key.length()));",
    "BiFunction<$a, $b, Object> f = (p, q) -> p / q - $E;",
    "flag = list.stream().map(v -> v * 2L).filter(v -> v > 1).findFirst().get() > $E;",
    "if (o instanceof $a v) flag = v - $E > 0;",
    "var v = new ArrayList<$a>(); flag = v.get(0) <= $E;",
    "var v = new Base<$a>() { boolean test() { return get() * inherited > hidden; } };",
  ],
  integrals: [
    "b",
    "s",
    "c",
    "i",
    "l",
    "n",
    "text.length()",
    "text.charAt(i)",
    "grid.length",
    "round($E)",
    "(short) $I",
  ],
  literals: ["1", "2L", "0.5f", "1e3", "'a'", "0x1p3", "0b11"],
  operands: [
    ...["inherited", "hidden", "value", "get()", "boxed", "MAX", "Limits.TABLE[i]", "grid[i][s]", "imported()"],
    ...["point.x()", "Unit.ONE.scale", "source.next()", "list.get(i)", "map.get(text)", "maybe.orElseThrow()"],
    ...["lists.get(text).get(0)", "first(list)", "same($E)", "over($E)", "over(boxed)", "over(text)", "over(i, i)"],
    ...["abs($E)", "Math.max($E, $E)", "pow($E, 2)", "($T) ($E)", "(flag ? $E : $E)", "(flag ? b : 1)", "$I"],
    ...["(switch (i) { case 1 -> $E; default -> $E; })", "list.stream().mapToDouble(w -> 1).sum()", "Long.MAX_VALUE"],
  ],
};
