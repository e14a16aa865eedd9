import { expect, test } from "vitest";
import { faultsIn } from "./support";

test("long code is named in a message and never cut, and stands in full in the witness", async () => {
  const input = 'daysFor("the time for which the logs of a closed account are kept")';
  const text = `abstract class A { abstract int daysFor(String key); long f() { return ${input} * 86400000; } }`;
  const [{ message, witness }] = await faultsIn("java", text);
  expect(message).toMatch(/^… \* 86400000 is computed as an int.* for daysFor\(…\) = \d+ it is/);
  expect(Object.keys(witness.inputs)).toEqual([input]);
});

test("the number in a message is that of the inputs which it names", async () => {
  const text = "class A { int f(long by) { double t = System.currentTimeMillis() + by; return (int) t; } }";
  expect((await faultsIn("java", text))[0].message).toMatch(/by = 1 it would be 1750000037124$/);
});

test("an integer that a caller has cut stands for itself", async () => {
  const text = `class A {
    private boolean isSquare(int n) { return Math.sqrt(n) % 1 == 0; }
    boolean f() { double share = 4.35; return isSquare((int) (share * 100) - 385); }
  }`;
  const found = (await faultsIn("java", text)).filter(({ rule }) => rule === "float-equality");
  expect(found.map(({ witness }) => witness)).toEqual([undefined]);
});
