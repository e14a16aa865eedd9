// The text form of library declarations, which `npm run signatures` writes. White space only separates words.
//
//   entry        "@" namespace name {extension method's name}, then its declarations on the lines below
//   declaration  ("class" | "interface" | …) head [typeParams] [":" type, …] "{" {declaration} "}"
//                ("method" | "operator" | …) head [typeParams] "(" variable, … ")" [":" type] ";"
//                ("field" | "enumMember" | …) variable ";"
//                "alias" head [typeParams] "=" type ";"
//   head         [name] ["/" flags]          a name that is not a word is a JSON string
//   variable     head [":" type] ["=" kind ":" value]
//   typeParams   "<" name {":" bound} ["=" fallback], … ">"
//   type         int32   T   .java.util.List<T>   T[]   T*   T?   ?   ?+Upper   ?-Lower   (name:T,:U)
//                |(T,U)   &(T,U)   {declaration} for an object or function type   ! for an unknown one
//
// For example: `method max/s(:int32,:int32):int32;` and `field MAX_VALUE/sf:int32=int32:2147483647;`
import { isNumericKind } from "../../numbers/value";
import type { Modifiers, Primitive, Variable } from "../../syntax/tree";

/** Opens an entry. No other line starts with it. */
export const ENTRY_MARK = "@";

export const MODIFIER_FLAGS = {
  s: "static",
  f: "final",
  c: "constant",
  v: "overridable",
  o: "override",
  a: "abstract",
} as const satisfies Record<string, keyof Modifiers>;

export const PARAMETER_FLAGS = {
  d: "optional",
  p: "rest",
  r: "byReference",
  t: "receiver",
} as const satisfies Record<string, keyof Variable>;

export function isPrimitive(name: string): name is Primitive {
  return isNumericKind(name) || name === "boolean" || name === "string" || name === "void" || name === "null";
}
