import type { Value } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import { compileTimeValue } from "../constants/compile-time";
import type { Facts } from "../facts";

/**
 * An operand or an argument, whose constant is worked out only if the language asks for it.
 * A getter in an object literal would be made anew each time, which is slow.
 */
export class LazyConstant<Kind, Type> {
  constructor(
    private readonly facts: Facts,
    private readonly expression: Expression,
    readonly kind: Kind,
    readonly type: Type,
  ) {}

  get constant(): Value | undefined {
    return compileTimeValue(this.facts, this.expression);
  }
}
