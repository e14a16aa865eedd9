import type { NumericKind } from "../../numbers/value";
import type { Expression, Update } from "../../syntax/tree";
import type { Facts } from "../facts";
import type { Term } from "./solver";

/** What variables, arrays and calls need to know of expressions. */
export interface Terms {
  readonly facts: Facts;
  readonly javaScript: boolean;
  termOf(expression: Expression): Term | undefined;
  converted(expression: Expression, kind: NumericKind): Term;
  /** As `converted`, with what a JavaScript operator makes of null and undefined. */
  operand(expression: Expression, kind: NumericKind): Term;
  cast(source: Term, kind: NumericKind): Term;
  updated(update: Update, kind: NumericKind): Term;
}
