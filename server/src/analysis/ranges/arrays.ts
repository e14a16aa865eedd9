// The ranges of what is read from arrays.
import { floats, integers, NOT_A_NUMBER, union } from "../../numbers/interval";
import { isWholeKind } from "../../numbers/intervals/convert";
import type { NumericKind } from "../../numbers/value";
import type { Expression, ForEach, Index, MemberAccess, Name, Variable } from "../../syntax/tree";
import { variesByBuild } from "../flow/builds";
import { remember, type Definitions } from "../flow/definitions";
import { numericKindOf } from "../types/type";
import { asKind } from "./calls";
import { anyOf, derived, fixed, term, unionOf, type Term } from "./solver";
import { tableElements } from "./tables";
import type { Terms } from "./terms";

export class Arrays {
  private readonly tables = new Map<Variable, Expression[] | undefined>();

  constructor(
    private readonly definitions: Definitions,
    private readonly terms: Terms,
  ) {}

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
    if (!elements?.length) return this.terms.cast(anyOf(stored), kind);
    const all = term(stored, () => unionOf(elements.map((element) => this.terms.converted(element, stored))));
    return this.terms.cast(all, kind);
  }

  private tableOf(expression: Expression): Expression[] | undefined {
    const table = expression.kind === "name" ? this.terms.facts.variableOf(expression) : undefined;
    if (!table || variesByBuild(this.terms.facts, table, expression)) return undefined;
    return remember(this.tables, table, () => tableElements(table, this.terms.facts, this.definitions));
  }

  element(index: Index, kind: NumericKind): Term | undefined {
    const elements = this.tableOf(index.object);
    if (!elements) return undefined;
    const all = unionOf(elements.map((element) => this.terms.converted(element, kind)));
    const [position] = index.args;
    if (!this.terms.javaScript || kind === "bigint" || !position) return term(kind, () => all);
    const at = this.terms.operand(position, "float64");
    return derived(kind, [...all.inputs, at], () => {
      const { min, max, nan, whole } = at.range;
      // Past the end there is undefined.
      return min >= 0 && max < elements.length && whole && !nan ? all.compute() : union(all.compute(), NOT_A_NUMBER);
    });
  }

  length(member: Name | MemberAccess, kind: NumericKind): Term | undefined {
    if (member.kind !== "member" || member.name.toLowerCase() !== "length") return undefined;
    const elements = this.tableOf(member.object);
    // A spread, or the rows of a C# `[,]`, would make it longer.
    if (!elements?.every((element) => this.terms.termOf(element) && !isSpread(element))) return undefined;
    return term(kind, () => fixed((isWholeKind(kind) ? integers : floats)(elements.length, elements.length)));
  }
}

function isSpread(expression: Expression): boolean {
  return expression.kind === "unary" && expression.operator === "...";
}
