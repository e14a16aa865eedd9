import * as ts from "typescript";
import type { Modifiers } from "../../../syntax/tree";
import type { Context } from "./context";

const Kind = ts.SyntaxKind;

const KEYWORDS = new Map<ts.SyntaxKind, Exclude<keyof Modifiers, "exportedAs">>([
  [Kind.StaticKeyword, "static"],
  [Kind.ReadonlyKeyword, "final"],
  [Kind.PrivateKeyword, "private"],
  [Kind.OverrideKeyword, "override"],
  [Kind.AbstractKeyword, "abstract"],
  [Kind.AsyncKeyword, "async"],
  [Kind.Decorator, "annotated"],
]);

function writtenModifiers(node: ts.Node): readonly ts.ModifierLike[] {
  return (ts.canHaveModifiers(node) && node.modifiers) || [];
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return writtenModifiers(node).some((modifier) => modifier.kind === kind);
}

export function lowerModifiers(node: ts.NamedDeclaration): Modifiers {
  const modifiers: Modifiers = {};
  for (const { kind } of writtenModifiers(node)) {
    const name = KEYWORDS.get(kind);
    if (name) modifiers[name] = true;
  }
  if (node.name && ts.isPrivateIdentifier(node.name)) modifiers.private = true;
  return modifiers;
}

/** The name of a member or property, where it is known without running anything. */
export function constantKey(name: ts.PropertyName): string | undefined {
  if (!ts.isComputedPropertyName(name)) return name.text;
  const key = name.expression;
  return ts.isStringLiteralLike(key) ? key.text : undefined;
}

/** A computed name is kept as written, so that `[Symbol.iterator]` clashes with no other member. */
export function memberName(context: Context, name: ts.PropertyName | undefined): string {
  return name ? (constantKey(name) ?? context.text(name)) : "";
}
