// Rebuilds an expression by the language's own precedence, whatever shape the grammar gave it.
// Nothing here recurses, so a chain may be of any length.
import { MAX_NESTING, NestingError } from "../../syntax/limits";
import type { Expression, Span } from "../../syntax/tree";
import type { RawNode } from "./raw";

/** A higher precedence binds tighter. */
export type Operator =
  | { role: "prefix"; precedence: number; apply: (operand: Expression) => Expression }
  | { role: "postfix"; precedence: number; apply: (operand: Expression) => Expression }
  | {
      role: "infix";
      precedence: number;
      groupsRight?: boolean;
      apply: (left: Expression, right: Expression) => Expression;
    };

/** A raw node that is still to be split, a finished operand, an operator or a parenthesis. */
export type Piece = RawNode | Expression | Operator | { role: "open" } | { role: "close"; parens: Span };

/**
 * Takes one node apart, in source order: `a + b` into `[a, infix, b]`, `a.f` into `[a, postfix]`, a literal into
 * `[itself lowered]`. The false cast `(a) + b` becomes `[...parenthesized(a), infix, b]`, and then regroups with
 * whatever stands on either side of it. `afterOperand` tells an infix `-` from a prefix one, whatever the grammar
 * took it for.
 */
export type Split = (node: RawNode, afterOperand: boolean) => Piece[];

export function parenthesized(inner: Piece, { start, end }: Span): Piece[] {
  return [{ role: "open" }, inner, { role: "close", parens: { start, end } }];
}

type Waiting = Exclude<Operator, { role: "postfix" }> | { role: "open" };

export function regroup(root: RawNode, split: Split): Expression {
  const pending: Piece[] = [root];
  const operands: Expression[] = [];
  const waiting: Waiting[] = [];
  let afterOperand = false;
  let openParens = 0;

  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    if (!("kind" in piece || "role" in piece)) {
      pending.push(...split(piece, afterOperand).reverse());
      continue;
    }
    afterOperand = "kind" in piece || piece.role === "postfix" || piece.role === "close";
    if ("role" in piece && piece.role === "open" && ++openParens > MAX_NESTING) throw new NestingError();
    if ("kind" in piece) operands.push(piece);
    else if (piece.role === "open" || piece.role === "prefix") waiting.push(piece);
    else if (piece.role === "infix") {
      applyWaiting(waiting, operands, piece.groupsRight ? piece.precedence + 1 : piece.precedence);
      waiting.push(piece);
    } else if (piece.role === "postfix") {
      applyWaiting(waiting, operands, piece.precedence);
      operands.push(piece.apply(operands.pop()!));
    } else {
      applyWaiting(waiting, operands, -Infinity);
      waiting.pop();
      openParens--;
      operands.at(-1)!.parens = piece.parens;
    }
  }
  applyWaiting(waiting, operands, -Infinity);
  return operands[0]!;
}

/** Applies the operators that bind at least as tightly as `precedence`, back to the nearest open parenthesis. */
function applyWaiting(waiting: Waiting[], operands: Expression[], precedence: number): void {
  for (let top = waiting.at(-1); top && top.role !== "open" && top.precedence >= precedence; top = waiting.at(-1)) {
    waiting.pop();
    const right = operands.pop()!;
    operands.push(top.role === "prefix" ? top.apply(right) : top.apply(operands.pop()!, right));
  }
}
