// The part of lib.dom.d.ts from which numbers come.
import type { Placed } from "../../server/src/languages/signatures/encode";
import type { Declaration, Node } from "../../server/src/syntax/tree";
import { walk } from "../../server/src/syntax/walk";
import { words } from "./platform";

/** Kept with all their members, and with their supertypes. */
const WHOLE = words(`
  setTimeout setInterval clearTimeout clearInterval requestAnimationFrame cancelAnimationFrame FrameRequestCallback
  performance Performance PerformanceEntry PerformanceMark PerformanceMeasure crypto Crypto console Console
  Blob File FileList ProgressEvent TextEncoder TextEncoderEncodeIntoResult TextDecoder
  localStorage sessionStorage Storage
  DOMRect DOMRectList DOMPoint DOMMatrix ResizeObserverEntry ResizeObserverSize screen Screen
  MouseEvent PointerEvent DragEvent WheelEvent TouchEvent Touch TouchList
  CanvasRenderingContext2D OffscreenCanvasRenderingContext2D OffscreenCanvas ImageData ImageBitmap TextMetrics
  window document devicePixelRatio innerWidth innerHeight outerWidth outerHeight scrollX scrollY Image
`);

/** Kept, as are their supertypes, with just the members that give a number or another type of the slice. */
const TRIMMED = words(`
  Window Document VisualViewport Element HTMLElement HTMLDivElement HTMLCanvasElement HTMLImageElement
  HTMLInputElement HTMLTextAreaElement HTMLVideoElement HTMLAudioElement NodeListOf HTMLCollectionOf
`);

export function sliceOfDom(dom: Placed[]): Placed[] {
  const byName = new Map<string, Declaration[]>();
  for (const { declaration } of dom)
    byName.set(declaration.name, [...(byName.get(declaration.name) ?? []), declaration]);
  const declarationsOf = (name: string): Declaration[] => byName.get(name) ?? [];
  const unknown = [...WHOLE, ...TRIMMED].filter((name) => !byName.has(name));
  if (unknown.length > 0) throw new Error(`lib.dom.d.ts does not declare ${unknown.join(", ")}`);

  const baseNames = (name: string): string[] =>
    declarationsOf(name)
      .flatMap((type) => (type.kind === "type" ? type.bases : []))
      .flatMap((base) => (base.kind === "namedType" ? base.path : []));
  const whole = closure(WHOLE, baseNames);
  const kept = closure([...whole, ...TRIMMED], baseNames);

  const isAlias = (name: string): boolean => declarationsOf(name).some(({ kind }) => kind === "typeAlias");
  const wanted = (name: string): boolean =>
    name === "float64" ||
    kept.has(name) ||
    (isAlias(name) && declarationsOf(name).flatMap(typeNames).includes("float64"));
  for (const name of kept) {
    if (!whole.has(name)) declarationsOf(name).forEach((declaration) => trim(declaration, wanted));
  }

  const names = closure([...kept], (name) => declarationsOf(name).flatMap(typeNames).filter(isAlias));
  return dom.filter(({ declaration }) => names.has(declaration.name));
}

function closure(start: string[], next: (name: string) => string[]): Set<string> {
  const found = new Set(start);
  for (const name of found) next(name).forEach((other) => found.add(other));
  return found;
}

/** Overloads stay or go together, because a missing one would make a call resolve to another. */
function trim(type: Declaration, wanted: (name: string) => boolean): void {
  if (type.kind !== "type") return;
  const useful = type.members.filter((member) => resultNames(member).some(wanted)).map(({ name }) => name);
  type.members = type.members.filter(({ name }) => useful.includes(name));
}

function resultNames(member: Declaration): string[] {
  const result = member.kind === "function" ? member.returnType : member.kind === "variable" ? member.type : undefined;
  const isEventHandler = member.kind === "variable" && member.name.startsWith("on");
  return result && !isEventHandler ? typeNames(result) : [];
}

function typeNames(root: Node): string[] {
  const names: string[] = [];
  walk(root, (node) => {
    if (node.kind === "primitiveType") names.push(node.name);
    if (node.kind === "namedType") names.push(node.path.join("."));
  });
  return names;
}
