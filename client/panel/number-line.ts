// The stored value between its neighbours, with the ideal value where it falls.
import type { NumberLine } from "../../server/src/explain/inspection";
import { button, element, section } from "./dom";

/** How many ulps the line reaches to each side. It puts each neighbour over the middle of its label. */
const REACH = 1.5;

export function lineSection(
  { below, above, ideal }: NumberLine,
  stored: string,
  step: (bits: string) => void,
): HTMLElement {
  const isOffLine = !!ideal && Math.abs(ideal.at) > REACH;
  const marks = [
    below && mark("neighbour", below.at),
    mark("stored", 0),
    above && mark("neighbour", above.at),
    ideal && mark("ideal", ideal.at),
  ];
  const idealText =
    ideal && `ideal ${ideal.label}${isOffLine ? `, off the line to the ${ideal.at < 0 ? "left" : "right"}` : ""}`;
  const stepper = (id: string, text: string, neighbour: NumberLine["below"]): HTMLElement => {
    const control = button({ id, "aria-disabled": String(!neighbour) }, text, () => neighbour && step(neighbour.bits));
    return element("div", {}, element("code", {}, neighbour?.label ?? "none"), control);
  };
  return section(
    "Number line",
    ideal && labelAt(ideal.at, idealText!),
    element("div", { class: "line", role: "img", "aria-label": `stored ${stored}; ${idealText ?? ""}` }, ...marks),
    element(
      "div",
      { class: "line-labels" },
      stepper("previous", "← Previous", below),
      element(
        "div",
        {},
        element("code", { class: "stored-label" }, stored),
        element("span", { class: "hint" }, "stored"),
      ),
      stepper("next", "Next →", above),
    ),
  );
}

function mark(kind: string, at: number): HTMLElement {
  const made = element("span", { class: `mark ${kind}` }, kind === "ideal" && "▼");
  made.style.left = `${percentAlong(at)}%`;
  return made;
}

/** It slides over its mark, and so never leaves the line. */
function labelAt(at: number, text: string): HTMLElement {
  const made = element("code", { class: "ideal-label" }, text);
  made.style.left = `${percentAlong(at)}%`;
  made.style.transform = `translateX(-${percentAlong(at)}%)`;
  return made;
}

function percentAlong(ulps: number): number {
  return Math.max(0, Math.min(100, 50 + (50 * ulps) / REACH));
}
