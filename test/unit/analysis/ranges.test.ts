import { describe, expect, test } from "vitest";
import { answers, LANGUAGES, show, spell } from "./snippets";

const rangeOf = (value, { facts }) => show(facts.rangeOf(value), facts.kindOf(value));
const unwrappedRangeOf = (value, { facts }) => show(facts.unwrappedRangeOf(value), facts.kindOf(value));

async function check(language, body, members = "", question = rangeOf) {
  const { actual, expected } = await answers(language, question, body, members);
  expect(actual).toEqual(expected);
}

describe.each(LANGUAGES)("ranges in %s", (language) => {
  test.each(
    Object.entries({
      types: `see(a, "MIN..MAX"); see(x, "any"); see(flag, "none"); see(unknown(), "none");`,
      constants: `var v = 6 * 7; see(v, "42..42"); see(-0.5, "-0.5..-0.5 real");`,
      masks: `see(a & 0xFF, "0..255"); see(a & 0x7FFFFFFF, "0..MAX"); see(a & -8, "MIN..MAX"); see(a & b & 3, "0..3");`,
      shifts: `see(a >>> 24, "0..255"); see(a >> 24, "-128..127"); see(1 << (a & 7), "1..128"); see(1 << a, "MIN..MAX");`,
      "bytes put together": `see((a & 0xFF) << 8 | b & 0xFF, "0..65535"); see((a & 0xFF) << 24, "MIN..MAX");`,
      remainders: `see(a % 10, "-9..9"); see((a & 0xFFFF) % 10, "0..9"); see((a % 7 + 7) % 7, "0..6");`,
      "abs of a remainder": `see(Math.abs(a % 10), "0..9");`,
      "min and max": `see(Math.min(a, 9), "MIN..9"); see(Math.max(0, Math.min(a, 100)), "0..100");`,
      "NaN passes min and max": `see(Math.max(0, Math.min(x, 1)), "0..1 real NaN");`,
      squares: `see(x * x, "0.. real NaN"); var v = a % 10; see(v * v, "0..81");`,
      functions: `see(Math.sin(x), "-1..1 real NaN"); see(Math.sqrt(a & 0xFF), "0..15.968719422671311 real");`,
      conditionals: `see(flag ? 1 : 5, "1..5"); see(a < 0 ? 0 : a, "0..MAX");`,
      assignments: `var v = a & 7; v += 10; see(v, "10..17"); var w = v++; see(w, "10..17"); see(--v, "10..17");`,
      branches: `var v = 1; if (flag) v = 5; see(v, "1..5");`,
      guards: `if (a >= 0 && a < 32) see(a, "0..31"); else see(a, "MIN..MAX"); if (10 > b) see(b, "MIN..9");`,
      equality: `if (a == 3) see(a, "3..3"); var v = b & 3; if (v != 0) see(v, "1..3");`,
      "a guard by another variable": `var v = b & 0xFF; if (a >= 0 && a < v) see(a, "0..254");`,
      "early exits": `if (a < 0 || a > 1000) return; see(a * 1000, "0..1000000");`,
      "a write ends a guard": `if (a > 0) { a = b; see(a, "MIN..MAX"); }`,
      "a write in the guard": `if (a > (a = b) - 0) see(a, "MIN..MAX"); if ((n = b) > 0) see(n, "1..MAX");`,
      "clamped by hand": `if (a < 0) a = 0; else if (a > 255) a = 255; see(a, "0..255");`,
      "a failed guard lets NaN by": `if (x < 0 || x > 1) return; see(x, "0..1 real NaN"); if (x >= 0) see(x, "0..1 real");`,
      "a guard on a magnitude": `if (Math.abs(x) <= 2) see(x, "-2..2 real");`,
      switch: `switch (a) { case 1: case 4: see(a, "1..4"); break; default: see(a, "MIN..MAX"); break; }`,
      "loop bounds": `for (var i = 0; i < 10; i++) see(i, "0..9"); for (var j = 10; j > 0; j--) see(j, "1..10");`,
      "an unknown bound": `for (var i = 0; i < n; i++) see(i, "0..MAX-1");`,
      "a step": `for (var i = 0; i < 32; i += 8) see(i, "0..31");`,
      "after a loop": `var i = 0; while (i < 10) i++; see(i, "10..10");`,
      "nested loops": `for (var i = 0; i < 8; i++) for (var j = i; j < 8; j++) see(i * 8 + j, "0..63");`,
      "a loop that breaks": `var i = 0; while (true) { if (i >= 5) break; i++; } see(i, "5..5");`,
      "a counter that starts again": `var v = 0; while (flag) { v = (v + 1) % 60; } see(v, "0..59");`,
      "a shrinking value": `var v = a & 0xFFFF; while (v != 0) { see(v, "1..65535"); v >>= 1; }`,
      catch: `var v = 1; try { v = 2; f(); v = 3; } catch { see(v, "1..3"); }`,
      "dead code proves nothing": `var v = a & 1; if (v > 5) see(v + x, "any");`,
    }),
  )("%s", (_, body) => check(language, spell(language, body)));

  test("before wrapping", () => {
    const body = `see((a & 0xFF) << 24, "0..4278190080"); see((a & 31) * 86400000, "0..2678400000");
      var v = a & 0xFF; see(v *= 2, "0..510"); see(a < b, "none");`;
    return check(language, spell(language, body), "", unwrappedRangeOf);
  });
});

describe.each(["java", "csharp"] as const)("fixed-width integers in %s", (language) => {
  test("a counter is expected not to wrap, but a hash or a short is", () => {
    const body = `for (int i = 1; i <= n; i++) see(i, "1..MAX"); for (int i = 0; i < b; i += 2) see(i, "0..MAX-1");
      int count = 0, hash = 0; short small = 0;
      while (flag) { count++; hash += a & 0xFFFFFF; small++; small += 2; }
      see(count, "0..MAX"); see(hash, "MIN..MAX"); see(small, "-32768..32767");`;
    return check(language, body, "", (value, { facts }) => show(facts.expectedRangeOf(value), undefined));
  });

  test.each(
    Object.entries({
      casts: `see((int) (short) a, "-32768..32767"); see((long) a, "MIN..MAX"); see((int) (big & 0xFF), "0..255");`,
      chars: `char c = (char) a; if (c >= '0' && c <= '9') see(c - '0', "0..9");`,
      division: `see((a & 0xFF) / 2, "0..127"); see((a & 0xFF) / n, "-255..255");`,
      "a guarded long": `if (big >= 0 && big < 1000) see((int) big, "0..999");`,
      "a sum may wrap": `if (a >= 0) see(a + 1, "MIN..MAX");`,
      "a counter may wrap": `for (int i = 0; i <= n; i++) see(i, "MIN..MAX");`,
      "abs may stay negative": `see(Math.abs(a), "MIN..MAX");`,
      "a table": `int[] steps = { 1, 10, 100 }; see(steps[a], "1..100"); int[] open = { 1 }; f(open); see(open[0], "MIN..MAX");`,
    }),
  )("%s", (_, body) => check(language, spell(language, body)));
});

test.each([
  ["java", "bytes", `see(bytes[a], "-128..127"); see(Byte.toUnsignedInt(bytes[a]), "0..255");`],
  ["java", "lengths", `see(bytes.length, "0..MAX"); see(text.length(), "0..MAX"); see(list.size(), "0..MAX");`],
  ["java", "a table's length", `String[] units = { "", "K", "M" }; see(units.length, "3..3");`],
  ["java", "inherited members", `see(new ArrayList<String>().size(), "0..MAX"); see(System.in.read(), "-1..255");`],
  ["java", "positions", `see(text.indexOf('a'), "-1..MAX"); see(Integer.bitCount(a), "0..32");`],
  [
    "java",
    "random",
    `see(random.nextInt(6), "0..5"); see(random.nextInt(), "MIN..MAX"); see((int) (Math.random() * 6), "0..5");`,
  ],
  ["java", "floorMod", `see(Math.floorMod(a, 7), "0..6");`],
  ["java", "a cast saturates, and makes 0 of NaN", `see((int) Math.max(x, 5), "0..MAX");`],
  ["java", "dates", `see(java.time.LocalDate.now().getMonthValue(), "1..12");`],
  ["java", "a switch expression", `see(switch (a) { case 1 -> 10; default -> { yield 20; } }, "10..20");`],
  ["java", "a lambda keeps a guard", `if (a > 0) { Runnable r = () -> see(a, "1..MAX"); }`],
  ["java", "an assert may be off", `assert a > 0; see(a, "MIN..MAX");`],
  ["java", "checkIndex", `see(Objects.checkIndex(b, 8), "0..7"); Objects.checkIndex(a, 8); see(a, "0..7");`],
  [
    "java",
    "for-each",
    `int[] steps = { 1, 10 }; for (long v : steps) see(v, "1..10"); for (int v : bytes) see(v, "-128..127");`,
  ],
  [
    "csharp",
    "bytes",
    `see(bytes[a], "0..255"); see(bytes[0] << 8 | bytes[1], "0..65535"); see((uint)a, "0..4294967295");`,
  ],
  ["csharp", "lengths", `see(bytes.Length, "0..MAX"); see(text.Length, "0..MAX"); see(list.Count, "0..MAX");`],
  [
    "csharp",
    "random",
    `see(random.Next(6), "0..5"); see(random.Next(), "0..MAX-1"); see(random.Next(1600, 2400), "1600..2399");`,
  ],
  [
    "csharp",
    "null and default",
    `int? v = flag ? 5 : null; see(v ?? 7, "5..7"); int w = flag ? 5 : default; see(w & 7, "0..7");`,
  ],
  ["csharp", "clamp", `see(Math.Clamp(a, 0, 100), "0..100"); see(Math.Clamp(x, 0, 1), "0..1 real NaN");`],
  [
    "csharp",
    "a cast out of range is open",
    `see((int)Math.Max(x, 5), "MIN..MAX"); see((int)(random.NextDouble() * 6), "0..5");`,
  ],
  ["csharp", "dates", `see(DateTime.Now.Month, "1..12"); see(TimeSpan.FromDays(x).Seconds, "-59..59");`],
  ["csharp", "patterns", `if (a is >= 0 and < 10) see(a, "0..9"); if (b is not (< 0 or > 5)) see(b, "0..5");`],
  ["csharp", "a switch expression", `see(a switch { < 0 => 0, > 9 => 9, _ => a }, "0..9");`],
  [
    "csharp",
    "the unsigned bounds check",
    `if ((uint)a < 10) see(a, "0..9"); if ((uint)b >= (uint)text.Length) return; see(b, "0..MAX-1");`,
  ],
  [
    "csharp",
    "ThrowIf",
    `ArgumentOutOfRangeException.ThrowIfNegative(a); ArgumentOutOfRangeException.ThrowIfGreaterThan(a, 9); see(a, "0..9");`,
  ],
  ["csharp", "ref and out", `int v = 1; F(out v); see(v, "MIN..MAX"); int w = 1; F(ref w); w = 2; see(w, "MIN..MAX");`],
  ["csharp", "a closure that writes", `int v = 1; Action f = () => v = 9; if (v < 5) { f(); see(v, "1..9"); }`],
  ["csharp", "a comparison with null fails", `int? limit = flag ? 5 : null; if (!(a < limit)) see(a, "MIN..MAX");`],
  [
    "csharp",
    "for-each",
    `int[] steps = { 1, 10 }; foreach (var v in steps) see(v, "1..10"); foreach (int v in bytes) see(v, "0..255");`,
  ],
  [
    "typescript",
    "32-bit operators",
    `see(x | 0, "MIN..MAX"); see(x >>> 0, "0..4294967295"); see(any() & 15, "0..15");`,
  ],
  ["typescript", "sums do not wrap", `if (a >= 0) see(a + 1, "1..2147483648");`],
  ["typescript", "lengths", `see(list.length, "0..4294967295"); see(list.indexOf(""), "-1..4294967294");`],
  ["typescript", "past the end", `see(bytes[a], "0..255 NaN"); see(text.charCodeAt(a), "0..65535 NaN");`],
  ["typescript", "random", `see(Math.floor(Math.random() * 6), "0..5"); see(Math.round(Math.random() * 6), "0..6");`],
  [
    "typescript",
    "dates",
    `see(Date.now(), "-8640000000000000..8640000000000000"); see(new Date().getMonth(), "0..11 NaN");`,
  ],
  [
    "typescript",
    "predicates",
    `if (Number.isInteger(x) && x > 0 && x < 9) see(x, "1..8"); if (!Number.isNaN(y)) see(y, ".. real");`,
  ],
  ["typescript", "a default for NaN", `see(bytes[a] || 1, "1..255");`],
  [
    "typescript",
    "undefined and null",
    `const v = bytes.at(a); see(v! + 1, "1..256 NaN"); let w: number = null; if (flag) w = 5; see(w + 1, "any");`,
  ],
  [
    "typescript",
    "BigInt",
    `see(big & 0xffn, "0..255"); see(BigInt.asUintN(8, big), "0..255"); see(big, ".."); see(BigInt(a), "MIN..MAX");`,
  ],
  ["typescript", "a table", `const steps = [1, 10]; see(steps[a & 1], "1..10"); see(steps[a], "1..10 NaN");`],
  ["typescript", "a table that grows", `const steps = [1, 10]; steps.push(x); see(steps[0], "any");`],
  ["typescript", "for-of", `for (const v of [1, 10]) see(v, "1..10"); for (const v of bytes) see(v, "0..255");`],
] as const)("%s: %s", (language, _, body) => check(language, body));

test.each([
  [
    "java",
    `final int settled; int open = 1; Sample(int v) { settled = v & 7; } private int low() { return open & 3; }`,
  ],
  ["csharp", `readonly int settled; int open = 1; Sample(int v) { settled = v & 7; } int low() => open & 3;`],
] as const)("%s: fields and getters", (language, members) => {
  const body = `see(settled, "0..7"); see(low(), "0..3"); if (open > 0) see(open, "MIN..MAX");`;
  return check(language, body, members);
});

test.each(["java", "csharp"])("a clear top bit rules out the negative values that have it, in %s", (language) =>
  check(
    language,
    `var v = a >> 24;
     if ((v & 0x80) == 0) see(v, "0..127"); else see(v, "-128..127");
     if ((v & 0x40) == 0) see(v, "-128..127");
     if ((a & 0x80) == 0) see(a, "MIN..MAX");`,
  ),
);
