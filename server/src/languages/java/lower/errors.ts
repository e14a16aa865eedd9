// How far a syntax error reaches.
import { type RawNode, walkRaw } from "../../tree-sitter/raw";

/** An error inside one of these is the business of a statement or member in it. */
const BODIES = new Set(["block", "class_body", "switch_block"]);

export function isError(node: RawNode): boolean {
  return node.type === "ERROR" || (node.hasError && node.children.length === 0);
}

/** Whether there is an error in `node`, outside the bodies in it. */
export function isDamaged(node: RawNode): boolean {
  if (!node.hasError) return false;
  let damaged = false;
  walkRaw(node, (inner) => {
    damaged ||= isError(inner);
    return inner.hasError && !damaged && !BODIES.has(inner.type);
  });
  return damaged;
}

export function hasStrayError(node: RawNode): boolean {
  return node.hasError && node.children.some(isError);
}

const WHOLE_SUFFIXES = ["_statement", "_declaration"];
const WHOLE = new Set([
  "block",
  "static_initializer",
  "switch_expression",
  "enum_constant",
  "explicit_constructor_invocation",
]);

/** A complete statement or member. */
export function isWhole({ type }: RawNode): boolean {
  return WHOLE.has(type) || WHOLE_SUFFIXES.some((suffix) => type.endsWith(suffix));
}

const CONTAINERS = new Set([
  "ERROR",
  "class_body",
  "constructor_body",
  "switch_block_statement_group",
  "enum_body_declarations",
]);

/** Digs the complete statements and members out of `ERROR` nodes. What lies between them stays, as smaller errors. */
export function unbury(nodes: readonly RawNode[]): readonly RawNode[] {
  if (!nodes.some(({ type }) => type === "ERROR")) return nodes;
  return nodes.flatMap((node) => (node.type === "ERROR" ? splitError(node) : node));
}

function splitError(error: RawNode): RawNode[] {
  const parts: RawNode[] = [];
  let rubble: (RawNode & { children: RawNode[] }) | undefined;
  walkRaw(error, (node) => {
    if (CONTAINERS.has(node.type)) return true;
    if (isWhole(node)) {
      parts.push(node);
      rubble = undefined;
      return false;
    }
    if (!rubble) parts.push((rubble = { ...error, start: node.start, children: [] }));
    rubble.children.push(node);
    rubble.end = node.end;
    return false;
  });
  return parts;
}
