// The inspector's page: the input, and what the server says of it.
import type { LanguageId } from "../../server/src/engine/api";
import type { Pattern } from "../../server/src/explain/inspection";
import type { InspectParams, InspectResult } from "../../server/src/lsp/protocol";
import type { FromPanel, ToPanel } from "../src/messages";
import { element } from "./dom";
import { type Actions, view } from "./view";

declare function acquireVsCodeApi(): { postMessage(message: FromPanel): void };

const LANGUAGE_NAMES: Record<LanguageId, string> = { java: "Java", csharp: "C#", typescript: "TypeScript" };
const INVITATION = "Type a constant expression, such as 0.1 + 0.2.";

const host = acquireVsCodeApi();
const options = Object.entries(LANGUAGE_NAMES).map(([id, name]) => element("option", { value: id }, name));
const language = element("select", { id: "language", "aria-label": "Language" }, ...options);
const input = element("input", {
  id: "expression",
  "aria-label": "Expression",
  placeholder: "0.1 + 0.2",
  spellcheck: "false",
});
const status = element("p", { id: "status", role: "status" });
const main = element("main", {});

let latestQuestion = 0;
/** The bits on show, or those last asked for, so that quick clicks add up. */
let pattern: Pattern | undefined;

function ask(params: InspectParams): void {
  host.postMessage({ kind: "inspect", id: ++latestQuestion, params });
}

function askAboutInput(): void {
  pattern = undefined;
  if (input.value.trim()) return ask({ language: language.value as LanguageId, expression: input.value });
  latestQuestion++;
  render(undefined);
}

const actions: Actions = {
  copy(text, what) {
    host.postMessage({ kind: "copy", text });
    status.textContent = `Copied ${what}.`;
  },
  showBits(bits) {
    pattern &&= { ...pattern, bits };
    if (pattern) ask({ language: language.value as LanguageId, pattern });
  },
  flip(position) {
    const bits = pattern?.bits ?? "";
    actions.showBits(bits.slice(0, position) + (bits[position] === "1" ? "0" : "1") + bits.slice(position + 1));
  },
};

function render(result: InspectResult | undefined): void {
  const inspection = result && !("error" in result) ? result : undefined;
  const error = result && "error" in result ? result.error : undefined;
  const focused = document.activeElement?.id;
  pattern = inspection?.pattern;
  status.textContent = error ?? (inspection ? "" : INVITATION);
  status.classList.toggle("error", error !== undefined);
  main.replaceChildren(...(inspection ? view(inspection, actions) : []));
  if (focused) document.getElementById(focused)?.focus();
}

window.addEventListener("message", ({ data: message }: MessageEvent<ToPanel>) => {
  if (message.kind === "show") {
    latestQuestion++;
    language.value = message.language;
    input.value = message.text.replace(/\s+/g, " ");
    render(message.result);
    input.focus();
  } else if (message.id === latestQuestion) {
    if (pattern && "source" in message.result) input.value = message.result.source;
    render(message.result);
  }
});

input.addEventListener("input", askAboutInput);
language.addEventListener("change", askAboutInput);
document.body.append(element("header", {}, language, input), status, main);
host.postMessage({ kind: "ready" });
