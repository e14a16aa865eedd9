import { expect, test } from "vitest";
import { faultsIn } from "./support";

test("long code is named in a message and never cut, and stands in full in the witness", async () => {
  const input = 'daysFor("the time for which the logs of a closed account are kept")';
  const text = `abstract class A { abstract int daysFor(String key); long f() { return ${input} * 86400000; } }`;
  const [{ message, witness }] = await faultsIn("java", text);
  expect(message).toMatch(/^… \* 86400000 is computed as an int.* for daysFor\(…\) = \d+ it is/);
  expect(Object.keys(witness.inputs)).toEqual([input]);
});
