// Lays out one inspection.
import type { EvaluationStep, Inspection } from "../../server/src/explain/inspection";
import type { ValueDescription } from "../../server/src/explain/value";
import { bitsSection } from "./bits";
import { button, element, section, table } from "./dom";
import { lineSection } from "./number-line";

export interface Actions {
  copy(text: string, what: string): void;
  flip(position: number): void;
  showBits(bits: string): void;
}

export function view(inspection: Inspection, actions: Actions): HTMLElement[] {
  const { value, fields, line, widths, steps } = inspection;
  const sections = [
    summary(inspection, actions),
    fields.length > 0 && bitsSection(fields, actions.flip),
    line && lineSection(line, value.shortest, actions.showBits),
    steps.length > 1 && stepsSection(inspection),
    widths.length > 0 && widthsSection(widths, actions),
  ];
  return sections.filter((each) => !!each);
}

function errorOf({ deviation, isExact }: ValueDescription): string {
  if (!deviation) return isExact ? "exact" : isExact === false ? "not exact" : "";
  return deviation.ulps ? `${deviation.amount} (${deviation.ulps} ulp)` : deviation.amount;
}

function copyButton(what: string, text: string, actions: Actions): HTMLElement {
  return button({ id: `copy-${what.replaceAll(" ", "-")}`, class: "copy", "aria-label": `Copy ${what}` }, "Copy", () =>
    actions.copy(text, what),
  );
}

function summary({ value, literal, steps }: Inspection, actions: Actions): HTMLElement {
  const row = (label: string, text: string | false | undefined, copies = true): HTMLElement[] => {
    if (!text) return [];
    const content = copies ? [element("code", {}, text), copyButton(label.toLowerCase(), text, actions)] : [text];
    return [element("dt", {}, label), element("dd", {}, ...content)];
  };
  const rows = [
    row("Stored", value.exact),
    row("Ideal", value.isExact === false && value.ideal),
    row("Error", errorOf(value), false),
    row("Hex", value.bits ?? value.hex),
    row("Digits", value.digits && `${value.digits}, scale ${value.scale}`, false),
    row("Code", literal),
    row("Rule", steps.at(-1)?.rule, false),
    ...(value.notes ?? []).map((note) => row("Note", note, false)),
  ];
  const heading = element("h1", {}, element("span", { class: "type" }, value.type), " ", value.shortest);
  return element("section", { "aria-label": "Value" }, heading, element("dl", {}, ...rows.flat()));
}

function stepRow(step: EvaluationStep): HTMLElement {
  const remarks = [step.isOrigin && "the error starts here", step.rule].filter(Boolean).join("; ");
  return element(
    "tr",
    { class: step.isOrigin ? "origin" : "" },
    element("td", {}, element("code", {}, step.source)),
    element("td", {}, element("code", {}, element("span", { class: "type" }, step.type), " ", step.shortest)),
    element("td", {}, errorOf(step), remarks && element("div", { class: "remark" }, remarks)),
  );
}

function stepsSection({ steps, stepsLeftOut }: Inspection): HTMLElement {
  const leftOut = stepsLeftOut > 0 && element("p", { class: "hint" }, `${stepsLeftOut} earlier steps are left out.`);
  return section("Step by step", leftOut, table(["Step", "Value", "Error"], steps.map(stepRow)));
}

function widthsSection(widths: readonly ValueDescription[], actions: Actions): HTMLElement {
  const row = (label: string, cell: (value: ValueDescription) => (HTMLElement | string)[]): HTMLElement =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, label),
      ...widths.map((value) => element("td", {}, ...cell(value))),
    );
  const rows = [
    row("Prints as", ({ shortest }) => [element("code", {}, shortest)]),
    row("Stored", ({ exact, type }) => [element("code", {}, exact), copyButton(`the ${type}`, exact, actions)]),
    row("Error", (value) => [errorOf(value)]),
    row("Hex", ({ bits }) => [element("code", {}, bits)]),
  ];
  const hint = element("p", { class: "hint" }, "The ideal value, rounded once to each type.");
  return section("Float beside double", table(["", ...widths.map(({ type }) => type)], rows), hint);
}
