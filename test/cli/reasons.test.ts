import { expect, it } from "vitest";
import { formatJson } from "../../server/src/cli/format-json";
import { formatText } from "../../server/src/cli/format-text";
import { Locator } from "../../server/src/cli/report";

const witness = { inputs: { days: "30" }, got: "-1702967296", wanted: "2592000000" };
const finding = new Locator("return days * 86400000;\nmillis(30);").locate({
  ...{ rule: "overflow-before-widening", severity: "warning", message: "", start: 7, end: 22, fixes: [] },
  ...{ evidence: "reached", witness, related: [{ start: 31, end: 33, note: "This call passes 30\x1b[2J" }] },
});
const report = [{ file: "A.java", status: "checked", findings: [finding] }] as const;

it("JSON has a finding's witness and its reasons", () => {
  const range = { start: { line: 2, column: 8 }, end: { line: 2, column: 10 } };
  expect(JSON.parse(formatJson(report)).findings).toMatchObject([
    { evidence: "reached", witness, related: [{ kind: "reason", range }] },
  ]);
});

it("the terminal has a reason as a note, which stays text", () => {
  expect(formatText(report)).toContain(" A.java:2:8: This call passes 30\ufffd[2J\n");
});
