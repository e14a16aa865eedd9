import type { Traits } from "../../syntax/traits";

export const traits: Traits = {
  runtime: "JavaScript",
  scoping: "modules",
  implicitNamespaces: [""],
  implicitNamespacesAreOptional: false,
  patternVariablesLeak: false,
  overloading: "order",
  nullability: "union",
  userOperators: false,
  singleNumberType: true,
  checksConstantOverflow: false,
  wrappers: { float64: "Number", bigint: "BigInt", boolean: "Boolean", string: "String" },
  arrayTypes: ["Array"],
  arrayAliases: ["Array", "ReadonlyArray"],
  iterableTypes: [
    ...["Array", "Set", "ReadonlySet", "Iterable", "IterableIterator", "ArrayLike", "AsyncIterable"],
    ...["Iterator", "IteratorObject", "ArrayIterator", "MapIterator", "SetIterator", "Generator"],
  ],
  awaitedTypes: ["Promise", "PromiseLike"],
  transparentTypes: ["Readonly", "Required", "NonNullable", "Partial", "Pick", "Omit"],
  dictionaryTypes: ["Record"],
  idealConstants: {
    "Math.PI": "pi",
    "Math.E": "e",
    "Math.LN2": "ln2",
    "Math.LN10": "ln10",
    "Math.LOG2E": "log2e",
    "Math.LOG10E": "log10e",
    "Math.SQRT2": "sqrt2",
    "Math.SQRT1_2": "sqrt1_2",
  },
};
