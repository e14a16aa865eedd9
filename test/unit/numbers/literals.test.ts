import { describe, expect, it } from "vitest";
import { bitsOf } from "../../../server/src/numbers/binary-float";
import { ratio } from "../../../server/src/numbers/rational";
import { LANGUAGES, show, valueOf } from "./arithmetic";

const read = (language, text, negated = false) => show(language, LANGUAGES[language].literal(text, negated));

const ACCEPTED = {
  java: {
    "0_7": "int 7",
    "1__0L": "long 10",
    "0xFFFF_FFFF": "int -1",
    "0b101": "int 5",
    "0x1f": "int 31",
    "09f": "float 9",
    "1.": "double 1",
    "0x1.8p1f": "float 3",
    "0x.1p-1070": "double 5e-324",
    "1e39f": "float Infinity",
    "'\\377'": "char 255",
    "'\\uuu0041'": "char 65",
    "'\\u005cn'": "char 10",
  },
  csharp: {
    "017": "int 17",
    "0xFFFFFFFF": "uint 4294967295",
    "4294967296u": "ulong 4294967296",
    "0b_11L": "long 3",
    "0x1d": "int 29",
    "1.50m": "decimal 1.50",
    "1.50e1m": "decimal 15.0",
    "25e-29m": "decimal 0.0000000000000000000000000002",
    "'\\x41'": "char 65",
  },
  typescript: {
    "017": "number 15",
    "018": "number 18",
    "0o17": "number 15",
    "9007199254740993": "number 9007199254740992",
    "0x1_0n": "bigint 16",
    "5.e1": "number 50",
  },
};

const REJECTED = {
  java: [
    "2147483648",
    "0x1_0000_0000",
    "09",
    "1_",
    "0x_1",
    "1_.0",
    "0x1.0",
    "1e",
    "0o7",
    "0b2",
    "''",
    "'ab'",
    "'\\400'",
  ],
  csharp: ["18446744073709551616", "1.", "1.e1", "0x", "1uu", "1e29m", "1.0L", "'\\7'", "'\\U00010000'"],
  typescript: ["1__0", "0_1", "01n", "1.5n", "1e3n", "0b2", "017.5", "1f"],
};

describe.each(Object.keys(LANGUAGES))("%s literals", (language) => {
  it.each(Object.entries(ACCEPTED[language]))("reads %s as %s", (text, expected) => {
    expect(read(language, text)).toBe(expected);
  });

  it.each(REJECTED[language])("rejects %s", (text) => {
    expect(read(language, text)).toBe("none");
  });

  it("keeps the number that the digits spell", () => {
    expect(LANGUAGES[language].literal("0.10", false).written).toEqual(ratio(1n, 10n));
    expect(LANGUAGES[language].literal("1e999999999", false).written).toBeUndefined();
  });

  it("reads a literal of any size at once", () => {
    const started = performance.now();
    const texts = ["1e999999999", "1e-999999999", "0e999999999", `1e${"9".repeat(400)}`, `0.${"3".repeat(100_000)}`];
    expect(texts.map((text) => valueOf(language, text).value)).toEqual([Infinity, 0, 0, Infinity, 1 / 3]);
    for (const suffix of ["n", "L", "m", "x", "_"]) expect(read(language, "1".repeat(100_000) + suffix)).toBe("none");
    expect(performance.now() - started).toBeLessThan(2000);
  });

  it("lets the last of 100,000 digits break a tie", () => {
    const tie = `9007199254740993.${"0".repeat(100_000)}`;
    expect([tie, `${tie}1`].map((text) => valueOf(language, text).value)).toEqual([2 ** 53, 2 ** 53 + 2]);
  });
});

describe.each(["java", "csharp"])("%s", (language) => {
  it("rounds a float once", () => {
    expect(bitsOf(valueOf(language, "7.038531e-26f"))).toBe(0x15ae43fdn);
  });

  it("takes the least integers after a minus sign", () => {
    expect(read(language, "2147483648", true)).toBe("int -2147483648");
    expect(read(language, "9223372036854775808L", true)).toBe("long -9223372036854775808");
  });
});
