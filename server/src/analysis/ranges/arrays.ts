// The ranges of what is read from arrays.
import { floats, integers, NOT_A_NUMBER, union } from "../../numbers/interval";
import { isWholeKind } from "../../numbers/intervals/convert";
import type { NumericKind } from "../../numbers/value";
import type { Expression, ForEach, Index, MemberAccess, Name, Variable } from "../../syntax/tree";
import { variesByBuild } from "../flow/builds";
import { remember } from "../flow/definitions";
import { numericKindOf } from "../types/type";
import { asKind } from "./calls";
import { anyOf, derived, fixed, term, unionOf, type Term } from "./solver";
import { tableElements } from "./tables";
import type { Terms } from "./terms";

export class Arrays {
  private readonly tables = new Map<Variable, Expression[] | undefined>();
  private readonly unions = new Map<Expression[], Map<NumericKind, Term>>();
  private readonly flat = new Map<Expression[], boolean>();

  constructor(private readonly terms: Terms) {}

  /** What a for-each loop takes from an array. */
  item({ collection, keys }: ForEach, kind: NumericKind): Term | undefined {
    if (keys) return undefined;
    const type = this.terms.facts.typeOf(collection);
    if (type.kind === "class" && this.terms.javaScript) {
      const range = this.terms.facts.language.memberRange(`${type.declaration.name}.[]`, []);
      return range && term(kind, () => fixed(asKind({ ...range, nan: false }, kind)));
    }
    const stored = type.kind === "array" ? numericKindOf(type.element) : undefined;
    if (!stored || (this.terms.javaScript && stored !== kind)) return undefined;
    const elements = collection.kind === "array" ? collection.elements : this.tableOf(collection);
    return this.terms.cast(elements?.length ? this.anyElement(elements, stored) : anyOf(stored), kind);
  }

  private tableOf(expression: Expression): Expression[] | undefined {
    const { facts, view } = this.terms;
    const table = expression.kind === "name" || expression.kind === "member" ? facts.variableOf(expression) : undefined;
    if (!table || variesByBuild(facts, table, expression)) return undefined;
    return remember(this.tables, table, () => tableElements(facts, table, !!view.asUsed));
  }

  /** All the reads of a table share this, so that each costs no more for a long one. */
  private anyElement(elements: Expression[], kind: NumericKind): Term {
    const byKind = remember(this.unions, elements, () => new Map<NumericKind, Term>());
    return remember(byKind, kind, () =>
      term(kind, () => unionOf(elements.map((each) => this.terms.converted(each, kind)))),
    );
  }

  element(index: Index, kind: NumericKind): Term | undefined {
    const elements = this.tableOf(index.object);
    if (!elements) return undefined;
    const all = this.anyElement(elements, kind);
    const [position] = index.args;
    if (!this.terms.javaScript || kind === "bigint" || !position) return all;
    const at = this.terms.operand(position, "float64");
    return derived(kind, [all, at], () => {
      const { min, max, nan, whole } = at.range;
      // Past the end there is undefined.
      return min >= 0 && max < elements.length && whole && !nan ? all.range : union(all.range, NOT_A_NUMBER);
    });
  }

  length(member: Name | MemberAccess, kind: NumericKind): Term | undefined {
    if (member.kind !== "member" || member.name.toLowerCase() !== "length") return undefined;
    const elements = this.tableOf(member.object);
    // A spread, or the rows of a C# `[,]`, would make it longer.
    const isNumber = (element: Expression): boolean => !!this.terms.termOf(element) && !isSpread(element);
    if (!elements || !remember(this.flat, elements, () => elements.every(isNumber))) return undefined;
    return term(kind, () => fixed((isWholeKind(kind) ? integers : floats)(elements.length, elements.length)));
  }
}

function isSpread(expression: Expression): boolean {
  return expression.kind === "unary" && expression.operator === "...";
}
