// Random numbers that lean towards the hard ones, as the text of a literal with no suffix.
import type { Random } from "../ranges/random";

export type Width = 32 | 64;

const LAYOUT = { 32: { fraction: 23, bias: 127, tens: 37 }, 64: { fraction: 52, bias: 1023, tens: 307 } };

export function digits(random: Random, count: number, alphabet = "0123456789"): string {
  return Array.from({ length: count }, () => alphabet[random.below(alphabet.length)]).join("");
}

/** Below 2^bits: small, close to a power of two or ten, or of any length. */
export function natural(random: Random, bits: number): bigint {
  const near = BigInt(random.below(5) - 2);
  const length = 1 + random.below(bits);
  const n = random.pick([
    () => BigInt(random.below(4)),
    () => BigInt(random.below(70)),
    () => BigInt(random.below(1000)),
    () => (1n << BigInt(random.pick([7, 8, 15, 16, 24, 31, 32, 53, 63, bits, length]))) + near,
    () => 10n ** BigInt(Math.floor(length * 0.3)) + near,
    () => BigInt(`0b${digits(random, length, "01")}`),
    // Close to halfway between two floats, or two doubles.
    () =>
      ((BigInt(`0b1${digits(random, random.pick([23, 52]), "01")}1`) << 64n) >> BigInt(random.below(64) + 25)) + near,
  ])();
  return BigInt.asUintN(bits, n);
}

/** Puts `separator` between some of the digits. */
export function separated(random: Random, text: string, separator = "_", digit = /\d(?=\d)/g): string {
  return random.chance(0.1) ? text.replace(digit, (each) => (random.chance(0.3) ? each + separator : each)) : text;
}

export function inRadix(random: Random, n: bigint, prefix: string, radix: number): string {
  const text = prefix + separated(random, n.toString(radix), "_", /.(?=.)/g);
  return random.chance(0.5) ? text.toUpperCase() : text;
}

/** `units * 2^exponent` for a float that is neither zero nor the largest. One in six is subnormal. */
function anyFloat(random: Random, width: Width): { units: bigint; exponent: number } {
  const { fraction, bias } = LAYOUT[width];
  const least = 1 - bias - fraction;
  if (random.chance(1 / 6)) return { units: natural(random, fraction) || 1n, exponent: least };
  const exponent = random.chance(0.6) ? random.below(80) - 30 - fraction : least + random.below(2 * bias - 1);
  const bits = random.chance(0.3) ? natural(random, fraction) : BigInt(`0b${digits(random, fraction, "01")}`);
  return { units: (1n << BigInt(fraction)) + bits, exponent };
}

/** Exactly halfway between two floats, or beside that point by a far digit. */
function halfway(random: Random, width: Width): string {
  const { units, exponent } = anyFloat(random, width);
  const shift = BigInt(exponent - 1);
  const whole = (2n * units + 1n) * (shift < 0n ? 5n ** -shift : 2n ** shift);
  const extra = BigInt(1 + random.pick([0, 3, 20, 900].slice(0, random.chance(0.05) ? 4 : 3)));
  return `${whole * 10n ** extra + BigInt(random.below(3) - 1)}e${(shift < 0n ? shift : 0n) - extra}`;
}

/** In the range of its type, so that every compiler accepts it. It has a point or an exponent. */
export function real(random: Random, width: Width): string {
  const { tens } = LAYOUT[width];
  const lead = 1 + random.below(9);
  const text = random.pick([
    () => `${random.below(4)}.0`,
    () => `${natural(random, 64)}.${random.pick(["0", "5", "49999999999999994", "25", "9999999"])}`,
    () => `${random.below(10)}.5`,
    () => `${random.below(200)}.${digits(random, 1 + random.below(3))}`,
    () => `${random.pick(["0", ""])}.${digits(random, 1 + random.below(20))}`,
    () => `${lead}e${random.pick(["", "+", "-"])}${random.below(30)}`,
    () => `${lead}.${digits(random, 1 + random.below(24))}E${random.below(2 * tens) - tens}`,
    () => {
      const { units, exponent } = anyFloat(random, width);
      return (Number(units) * 2 ** exponent).toExponential(width === 32 ? 8 : 16);
    },
    () => halfway(random, width),
  ])();
  return separated(random, text);
}

/** Java's form, often with more bits than the type holds. */
export function hexadecimalReal(random: Random, width: Width): string {
  const { units, exponent } = anyFloat(random, width);
  const tail = random.pick(["", "8", "80000000000000001", "7fffffffffffffffff", digits(random, 3, "0189af")]);
  return `0x${units.toString(16)}.${tail}p${exponent}`;
}

/** Within the range of System.Decimal, and at times with more digits than it holds. */
export function decimal(random: Random): string {
  const withPoint = (text: string, places: number) => {
    const padded = text.padStart(places + 1, "0");
    return places === 0 ? padded : `${padded.slice(0, -places)}.${padded.slice(-places)}`;
  };
  const text = random.pick([
    () => withPoint(String(random.below(4)), random.below(4)),
    () => withPoint(String(random.below(100_000)), random.below(4)),
    () => withPoint(`${random.below(1000)}5`, 1 + random.below(4)),
    () => withPoint(String(natural(random, 96)), random.below(31)),
    () => withPoint(digits(random, 27 + random.below(3)) + random.pick(["5", "50", "501", "49"]), 4 + random.below(30)),
    () => `${withPoint(String(random.below(10_000)), random.below(5))}e${random.below(58) - 34}`,
  ])();
  return separated(random, text);
}

/** A character literal. `escapes` are the letters that may follow a backslash. */
export function character(random: Random, escapes: string, ownForm: () => string): string {
  const body = random.pick([
    () => digits(random, 1, "aZ09 ~é€"),
    () => `\\${digits(random, 1, `${escapes}'"\\`)}`,
    () => `\\u${(0x100 + random.below(0xff00)).toString(16).padStart(4, "0")}`,
    ownForm,
  ])();
  return `'${body}'`;
}
