import type { Declaration, Node } from "../../syntax/tree";
import { enclosing } from "../../syntax/walk";
import { perNode } from "../memory";

export function join(namespace: string, name: string): string {
  return namespace && name ? `${namespace}.${name}` : namespace || name;
}

/** "java.math.BigDecimal" gives "java.math" and "BigDecimal". */
export function splitLast(name: string): [namespace: string, name: string] {
  const dot = name.lastIndexOf(".");
  return [name.slice(0, Math.max(dot, 0)), name.slice(dot + 1)];
}

/** The dotted name of the type or namespace that a node stands in. */
export function containerName(node: Node): string {
  const container = enclosing(node, "type", "namespace");
  return container ? qualifiedName(container) : "";
}

export const qualifiedName = perNode((declaration: Declaration): string =>
  join(containerName(declaration), declaration.name),
);
