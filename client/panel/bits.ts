// The bit fields. They are one stop for Tab, and the arrow keys move within them.
import type { BitField } from "../../server/src/explain/inspection";
import { button, element, section } from "./dom";

export function bitsSection(fields: readonly BitField[], flip: (position: number) => void): HTMLElement {
  const width = fields.reduce((sum, { bits }) => sum + bits.length, 0);
  let position = 0;
  const groups = fields.map(({ name, bits, meaning }) => {
    const buttons = [...bits].map((bit) => bitButton(name, bit, width - 1 - position, flip.bind(null, position++)));
    const caption = element("div", { class: "caption" }, `${name} `, element("code", {}, meaning));
    return element("div", { class: `field ${name}` }, element("div", { class: "bits" }, ...buttons), caption);
  });
  const toolbar = element("div", { class: "fields", role: "toolbar", "aria-label": "Bits" }, ...groups);
  const buttons = [...toolbar.querySelectorAll("button")];
  buttons[0]!.tabIndex = 0;
  toolbar.addEventListener("focusin", ({ target }) =>
    buttons.forEach((each) => (each.tabIndex = each === target ? 0 : -1)),
  );
  toolbar.addEventListener("keydown", (event) => moveFocus(buttons, event));
  return section(
    "Bits",
    toolbar,
    element("p", { class: "hint" }, "Click a bit to flip it, or use the arrow keys and Space."),
  );
}

function bitButton(field: string, bit: string, number: number, onClick: () => void): HTMLElement {
  const label = `${field} bit ${number}`;
  const attributes = { id: `bit-${number}`, class: "bit", tabindex: "-1", title: label, "aria-label": label };
  return button({ ...attributes, "aria-pressed": String(bit === "1") }, bit, onClick);
}

function moveFocus(buttons: readonly HTMLElement[], event: KeyboardEvent): void {
  const at = buttons.findIndex((each) => each === event.target);
  const targets: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: buttons.length - 1 };
  const next = buttons[targets[event.key] ?? -1];
  if (!next) return;
  event.preventDefault();
  next.focus();
}
