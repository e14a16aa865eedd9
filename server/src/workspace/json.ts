// Reads JSON that people edit: with comments and trailing commas, and with errors that name their line.
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import * as v from "valibot";
import { Lines } from "../syntax/lines";
import { didYouMean } from "./suggest";

/** Its line and column count from 1. */
export interface Problem {
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly cause: string;
}

type Issue = v.BaseIssue<unknown>;
type Path = (string | number)[];

const SYNTAX_ERRORS: Readonly<Record<string, string>> = {
  InvalidSymbol: "this is not JSON: keys and text go in double quotes",
  PropertyNameExpected: "a key in double quotes is missing",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "there is more text after the end",
  UnexpectedEndOfString: "a closing quote is missing",
  UnexpectedEndOfComment: "a comment is not closed",
  InvalidEscapeCharacter: "a backslash must be doubled; paths use forward slashes",
};

/** A file with nothing but comments is an empty object. */
export function parseJson<Schema extends v.GenericSchema>(
  text: string,
  schema: Schema,
): { readonly value: v.InferOutput<Schema> } | { readonly problem: Problem } {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  const marker = error && /^<{7,}/m.exec(text);
  if (marker)
    return {
      problem: problemAt(
        text,
        { offset: marker.index, length: marker[0].length },
        "there is an unresolved merge conflict",
      ),
    };
  if (error) return { problem: problemAt(text, error, syntaxCause(error)) };
  const start = { offset: 0, length: 1 };
  if (root && root.type !== "object") return { problem: problemAt(text, root, "the file must hold an object, in { }") };

  const result = v.safeParse(schema, root ? getNodeValue(root) : {}, { abortEarly: true });
  if (result.success) return { value: result.output };
  const [issue] = result.issues;
  return { problem: problemAt(text, (root && nodeOf(root, issue)) ?? start, causeOf(issue, schema)) };
}

export function describeProblem(file: string, { line, column, cause }: Problem): string {
  return `${file}:${line}:${column}: ${cause}`;
}

function problemAt(text: string, { offset, length }: Pick<Node, "offset" | "length">, cause: string): Problem {
  const { line, column } = new Lines(text).placeOf(offset);
  return { line: line + 1, column: column + 1, length, cause };
}

function syntaxCause({ error }: ParseError): string {
  const code = printParseErrorCode(error);
  const words = code.replace(/(?<=.)[A-Z]/g, " $&").toLowerCase();
  return SYNTAX_ERRORS[code] ?? words.replace(/^(.*) expected$/, "a $1 is missing");
}

function pathOf(issue: Issue): Path {
  const path = (issue.path ?? []).map(({ key }) => key as string | number);
  return isListForObject(issue) ? path.slice(0, -1) : path;
}

/** valibot takes a list for an object whose keys are its positions. */
function isListForObject(issue: Issue): boolean {
  const step = issue.path?.at(-1);
  return step?.type === "object" && Array.isArray(step.input);
}

const isUnknownKey = (issue: Issue): boolean => issue.expected === "never" && !isListForObject(issue);

function nodeOf(root: Node, issue: Issue): Node | undefined {
  const path = pathOf(issue);
  const node = findNodeAtLocation(root, path) ?? findNodeAtLocation(root, path.slice(0, -1));
  return isUnknownKey(issue) ? node?.parent?.children?.[0] : node;
}

export function causeOf(issue: Issue, schema: v.GenericSchema): string {
  const path = pathOf(issue);
  const key = String(path.at(-1));
  if (isUnknownKey(issue)) {
    const noun = path.at(-2) === "rules" ? "rule" : "key";
    return `there is no ${noun} '${key}'${didYouMean(key, Object.keys(schemaAt(schema, path.slice(0, -1)).entries ?? {}))}`;
  }
  const name = path.map((step, at) => (typeof step === "number" ? `[${step}]` : at > 0 ? `.${step}` : step)).join("");
  if (isListForObject(issue)) return `'${name}' must be an object, not a list`;
  if (issue.received === "undefined") return `'${name}' is missing`;
  if (issue.type === "min_length") return `'${name}' is empty`;
  const { options } = schemaAt(schema, path);
  const wanted = options?.join(", ").replace(/, (?!.*,)/, " or ") ?? inWords(issue.expected ?? issue.message);
  const hint = options && typeof issue.input === "string" ? didYouMean(issue.input, options) : "";
  return `'${name}' must be ${wanted}, not ${inWords(issue.received)}${hint}`;
}

const TYPE_WORDS = new Map(
  Object.entries({ Object: "an object", Array: "a list", string: "text", number: "a number" }),
);

function inWords(type: string): string {
  return TYPE_WORDS.get(type) ?? type.replace(/^>(?!=)/, "above ").replace(/^<=/, "at most ");
}

/** The parts of valibot's schemas that lead to other schemas, or list what is allowed. */
interface Shape {
  readonly wrapped?: Shape;
  readonly item?: Shape;
  readonly entries?: Readonly<Record<string, Shape>>;
  readonly options?: readonly string[];
}

function schemaAt(schema: v.GenericSchema, path: Path): Shape {
  let shape = schema as Shape;
  for (const step of path) {
    const next = typeof step === "number" ? shape.item : shape.entries?.[step];
    shape = next?.wrapped ?? next ?? {};
  }
  return shape;
}
