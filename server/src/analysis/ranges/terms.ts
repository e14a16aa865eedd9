import type { NumericKind } from "../../numbers/value";
import type { Expression, Update, Variable } from "../../syntax/tree";
import type { Facts } from "../facts";
import type { Term } from "./solver";

/** What one set of ranges takes for granted. */
export interface View {
  /** Writes in branches that cannot run are left out. */
  readonly skipsDeadCode?: boolean;
  /** Private parameters and fields hold only what their file gives them. */
  readonly asUsed?: boolean;
  /**
   * No `int` or `long` overflows by `++`, `--` or adding a constant to itself. In `for (int i = 1; i <= n; i++)`, `i`
   * is then positive.
   */
  readonly safeCounters?: boolean;
}

/** What variables, arrays and calls need to know of expressions. */
export interface Terms {
  readonly facts: Facts;
  readonly view: View;
  readonly javaScript: boolean;
  termOf(expression: Expression): Term | undefined;
  converted(expression: Expression, kind: NumericKind): Term;
  /** As `converted`, with what a JavaScript operator makes of null and undefined. */
  operand(expression: Expression, kind: NumericKind): Term;
  cast(source: Term, kind: NumericKind): Term;
  /** What a parameter holds as its function begins. None if it may be anything. */
  passed(parameter: Variable, kind: NumericKind): Term | undefined;
  updated(update: Update, kind: NumericKind): Term;
}
